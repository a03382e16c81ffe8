using System.Buffers;
using System.Collections.Immutable;
using System.Diagnostics;
using MessagePack;

namespace ReducedKinetics.Chemistry;

/// <summary>Writes a mechanism as nested MessagePack arrays. <see cref="MechanismDecoder"/> mirrors it.</summary>
internal static class MechanismEncoder
{
    private delegate void ItemWriter<in T>(ref MessagePackWriter writer, T item);

    public static ReadOnlySpan<byte> Encode(Mechanism mechanism)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var writer = new MessagePackWriter(buffer);
        writer.WriteArrayHeader(3);
        WriteList(ref writer, mechanism.Elements, static (ref writer, element) =>
        {
            writer.WriteArrayHeader(2);
            writer.Write(element.Symbol);
            writer.Write(element.AtomicWeight);
        });
        WriteList(ref writer, mechanism.Species, (ref writer, species) => WriteSpecies(ref writer, species, mechanism.Elements));
        WriteList(ref writer, mechanism.Reactions, WriteReaction);
        writer.Flush();
        return buffer.WrittenSpan;
    }

    private static void WriteSpecies(ref MessagePackWriter writer, Species species, ImmutableArray<Element> elements)
    {
        writer.WriteArrayHeader(6);
        writer.Write(species.Name);
        WriteTerms(
            ref writer, [.. species.Composition.Select(part => new SpeciesTerm(elements.IndexOf(part.Element), part.Count))]);
        NasaPolynomials thermo = species.Thermo;
        int skipped = thermo.HasSevenCoefficients ? 2 : 0;
        WriteNumbers(ref writer, thermo.Temperatures.AsSpan());
        WriteList(ref writer, thermo.Coefficients, (ref writer, range) => WriteNumbers(ref writer, range.AsSpan()[skipped..]));
        writer.Write(thermo.ReferencePressure);
        if (species.Transport is not { } data)
        {
            writer.WriteNil();
            return;
        }

        WriteTagged(
            ref writer,
            (int)data.Geometry,
            data.WellDepth, data.Diameter, data.Dipole, data.Polarizability, data.RotationalRelaxation);
    }

    private static void WriteReaction(ref MessagePackWriter writer, Reaction reaction)
    {
        writer.WriteArrayHeader(9);
        writer.Write(reaction.Equation);
        WriteTerms(ref writer, reaction.Reactants);
        WriteTerms(ref writer, reaction.Products);
        WriteRate(ref writer, reaction.Rate);
        writer.Write(reaction.IsReversible);
        WriteRate(ref writer, reaction.ReverseRate);
        WriteTerms(ref writer, reaction.ForwardOrders);
        WriteTerms(ref writer, reaction.ReverseOrders);
        if (reaction.ThirdBody is not { } body)
        {
            writer.WriteNil();
            return;
        }

        writer.WriteArrayHeader(2);
        WriteTerms(ref writer, body.Efficiencies);
        writer.Write(body.DefaultEfficiency);
    }

    private static void WriteRate(ref MessagePackWriter writer, RateLaw? rate)
    {
        switch (rate)
        {
            case null:
                writer.WriteNil();
                break;
            case ArrheniusRate arrhenius:
                WriteTagged(
                    ref writer, (int)StoredKind.Arrhenius, arrhenius.Factor, arrhenius.Exponent, arrhenius.ActivationTemperature);
                break;
            case FalloffRate falloff:
                writer.WriteArrayHeader(5);
                writer.Write((int)StoredKind.Falloff);
                WriteRate(ref writer, falloff.Low);
                WriteRate(ref writer, falloff.High);
                WriteBroadening(ref writer, falloff.Broadening);
                writer.Write(falloff.IsChemicallyActivated);
                break;
            case PlogRate plog:
                writer.WriteArrayHeader(2);
                writer.Write((int)StoredKind.Plog);
                WriteList(ref writer, plog.Rates, static (ref writer, level) =>
                {
                    writer.WriteArrayHeader(2);
                    writer.Write(level.Pressure);
                    WriteRate(ref writer, level.Rate);
                });
                break;
            case ChebyshevRate fit:
                writer.WriteArrayHeader(4);
                writer.Write((int)StoredKind.Chebyshev);
                WriteNumbers(ref writer, fit.Temperature.Low, fit.Temperature.High);
                WriteNumbers(ref writer, fit.Pressure.Low, fit.Pressure.High);
                WriteList(ref writer, fit.Coefficients, static (ref writer, row) => WriteNumbers(ref writer, row.AsSpan()));
                break;
            case BlowersMaselRate blowersMasel:
                writer.WriteArrayHeader(3);
                writer.Write((int)StoredKind.BlowersMasel);
                WriteRate(ref writer, blowersMasel.Intrinsic);
                writer.Write(blowersMasel.BondTemperature);
                break;
            case LinearBurkeRate burke:
                writer.WriteArrayHeader(3);
                writer.Write((int)StoredKind.LinearBurke);
                WriteRate(ref writer, burke.Reference);
                WriteList(ref writer, burke.Colliders, static (ref writer, collider) =>
                {
                    writer.WriteArrayHeader(3);
                    writer.Write(collider.Species);
                    WriteRate(ref writer, collider.Efficiency);
                    WriteRate(ref writer, collider.Rate);
                });
                break;
            default:
                throw new UnreachableException();
        }
    }

    private static void WriteBroadening(ref MessagePackWriter writer, Broadening? broadening)
    {
        switch (broadening)
        {
            case null:
                writer.WriteNil();
                break;
            case TroeBroadening troe:
                WriteTagged(ref writer, (int)StoredKind.Troe, troe.A, troe.T3, troe.T1, troe.T2);
                break;
            case SriBroadening sri:
                WriteTagged(ref writer, (int)StoredKind.Sri, sri.A, sri.B, sri.C, sri.D, sri.E);
                break;
            case TsangBroadening tsang:
                WriteTagged(ref writer, (int)StoredKind.Tsang, tsang.A, tsang.B);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private static void WriteTerms(ref MessagePackWriter writer, ImmutableArray<SpeciesTerm> terms) =>
        WriteList(ref writer, terms, static (ref writer, term) => WriteTagged(ref writer, term.Species, term.Value));

    private static void WriteNumbers(ref MessagePackWriter writer, params scoped ReadOnlySpan<double> numbers) =>
        WriteList(ref writer, [.. numbers], static (ref MessagePackWriter writer, double number) => writer.Write(number));

    private static void WriteTagged(ref MessagePackWriter writer, int tag, params scoped ReadOnlySpan<double> numbers)
    {
        writer.WriteArrayHeader(1 + numbers.Length);
        writer.Write(tag);
        foreach (double number in numbers)
        {
            writer.Write(number);
        }
    }

    private static void WriteList<T>(ref MessagePackWriter writer, ImmutableArray<T> items, ItemWriter<T> write)
    {
        writer.WriteArrayHeader(items.Length);
        foreach (T item in items)
        {
            write(ref writer, item);
        }
    }
}
