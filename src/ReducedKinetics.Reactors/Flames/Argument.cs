using System.Runtime.CompilerServices;

namespace ReducedKinetics.Reactors.Flames;

/// <summary>Checks on the numbers that describe a flame.</summary>
internal static class Argument
{
    public static void RequirePositive(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!(value > 0 && double.IsFinite(value)))
        {
            throw new ArgumentOutOfRangeException(name, value, "It must be positive and finite.");
        }
    }
}
