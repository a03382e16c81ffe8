namespace ReducedKinetics.Chemistry;

/// <summary>The first item of a stored rate law or broadening. The numbers are part of the format.</summary>
internal enum StoredKind
{
    Arrhenius = 0,
    Falloff = 1,
    Plog = 2,
    Chebyshev = 3,
    Troe = 4,
    Sri = 5,
    Tsang = 6,
    BlowersMasel = 7,
    LinearBurke = 8,
}
