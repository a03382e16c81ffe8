using System.Collections.Immutable;
using MessagePack;

namespace ReducedKinetics.Chemistry;

/// <summary>Reads what <see cref="MechanismEncoder"/> writes.</summary>
internal static class MechanismDecoder
{
    private delegate T ItemReader<out T>(ref MessagePackReader reader);

    public static Mechanism Decode(ReadOnlyMemory<byte> content)
    {
        var reader = new MessagePackReader(content);
        ExpectArray(ref reader, 3);
        ImmutableArray<Element> elements = ReadList(ref reader, static (ref reader) =>
        {
            ExpectArray(ref reader, 2);
            return new Element(ReadText(ref reader), reader.ReadDouble());
        });
        ImmutableArray<Species> species = ReadList(ref reader, (ref reader) => ReadSpecies(ref reader, elements));
        ImmutableArray<Reaction> reactions = ReadList(ref reader, ReadReaction);
        return reader.End ? new Mechanism(elements, species, reactions) : throw Unexpected("data after its end");
    }

    private static Species ReadSpecies(ref MessagePackReader reader, ImmutableArray<Element> elements)
    {
        ExpectArray(ref reader, 6);
        string name = ReadText(ref reader);
        IEnumerable<ElementCount> composition = ReadTerms(ref reader)
            .Select(term =>
                new ElementCount(elements.ElementAtOrDefault(term.Species) ?? throw Unexpected("element"), term.Value));
        var thermo = new NasaPolynomials(ReadNumbers(ref reader), [.. ReadList(ref reader, ReadNumbers)], reader.ReadDouble());
        if (reader.TryReadNil())
        {
            return new Species(name, composition, thermo);
        }

        ExpectArray(ref reader, 6);
        var geometry = (MoleculeGeometry)reader.ReadInt32();
        return new Species(name, composition, thermo, new TransportData(
            Enum.IsDefined(geometry) ? geometry : throw Unexpected("geometry"),
            reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()));
    }

    private static Reaction ReadReaction(ref MessagePackReader reader)
    {
        ExpectArray(ref reader, 9);
        return new Reaction(ReadText(ref reader), ReadTerms(ref reader), ReadTerms(ref reader), ReadRate(ref reader))
        {
            IsReversible = reader.ReadBoolean(),
            ReverseRate = reader.TryReadNil() ? null : ReadRate(ref reader),
            ForwardOrders = ReadTerms(ref reader),
            ReverseOrders = ReadTerms(ref reader),
            ThirdBody = reader.TryReadNil() ? null : ReadThirdBody(ref reader),
        };
    }

    private static ThirdBody ReadThirdBody(ref MessagePackReader reader)
    {
        ExpectArray(ref reader, 2);
        return new ThirdBody(ReadTerms(ref reader), reader.ReadDouble());
    }

    private static RateLaw ReadRate(ref MessagePackReader reader) => ReadKind(ref reader) switch
    {
        (StoredKind.LinearBurke, 2) => new LinearBurkeRate(ReadPlainRate(ref reader), ReadList(ref reader, ReadCollider)),
        var kind => ReadPlainRate(ref reader, kind),
    };

    private static BurkeCollider ReadCollider(ref MessagePackReader reader)
    {
        ExpectArray(ref reader, 3);
        return new BurkeCollider(
            reader.ReadInt32(), ReadArrhenius(ref reader), reader.TryReadNil() ? null : ReadPlainRate(ref reader));
    }

    // No mixture rule lies within another, so a damaged file cannot nest them until the stack overflows.
    private static RateLaw ReadPlainRate(ref MessagePackReader reader) => ReadPlainRate(ref reader, ReadKind(ref reader));

    private static RateLaw ReadPlainRate(ref MessagePackReader reader, (StoredKind, int) kind) => kind switch
    {
        (StoredKind.Arrhenius, 3) => new ArrheniusRate(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()),
        (StoredKind.Falloff, 4) => new FalloffRate(
            ReadArrhenius(ref reader),
            ReadArrhenius(ref reader),
            reader.TryReadNil() ? null : ReadBroadening(ref reader),
            reader.ReadBoolean()),
        (StoredKind.Plog, 1) => new PlogRate(ReadList(ref reader, static (ref reader) =>
        {
            ExpectArray(ref reader, 2);
            return new PressureRate(reader.ReadDouble(), ReadArrhenius(ref reader));
        })),
        (StoredKind.Chebyshev, 3) =>
            new ChebyshevRate(ReadInterval(ref reader), ReadInterval(ref reader), ReadList(ref reader, ReadNumbers)),
        (StoredKind.BlowersMasel, 2) => new BlowersMaselRate(ReadArrhenius(ref reader), reader.ReadDouble()),
        _ => throw Unexpected("rate law"),
    };

    private static ArrheniusRate ReadArrhenius(ref MessagePackReader reader) => ReadKind(ref reader) is (StoredKind.Arrhenius, 3)
        ? new ArrheniusRate(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())
        : throw Unexpected("rate law");

    private static Broadening ReadBroadening(ref MessagePackReader reader) => ReadKind(ref reader) switch
    {
        (StoredKind.Troe, 4) =>
            new TroeBroadening(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()),
        (StoredKind.Sri, 5) => new SriBroadening(
            reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()),
        (StoredKind.Tsang, 2) => new TsangBroadening(reader.ReadDouble(), reader.ReadDouble()),
        _ => throw Unexpected("broadening"),
    };

    private static (StoredKind Kind, int Fields) ReadKind(ref MessagePackReader reader)
    {
        int length = reader.ReadArrayHeader();
        return ((StoredKind)reader.ReadInt32(), length - 1);
    }

    private static Interval ReadInterval(ref MessagePackReader reader) =>
        ReadNumbers(ref reader) is [double low, double high] ? new Interval(low, high) : throw Unexpected("range");

    private static ImmutableArray<SpeciesTerm> ReadTerms(ref MessagePackReader reader) =>
        ReadList(ref reader, static (ref reader) =>
    {
        ExpectArray(ref reader, 2);
        return new SpeciesTerm(reader.ReadInt32(), reader.ReadDouble());
    });

    private static ImmutableArray<double> ReadNumbers(ref MessagePackReader reader) =>
        ReadList(ref reader, static (ref reader) => reader.ReadDouble());

    private static string ReadText(ref MessagePackReader reader) => reader.ReadString() ?? throw Unexpected("empty name");

    private static ImmutableArray<T> ReadList<T>(ref MessagePackReader reader, ItemReader<T> read)
    {
        int count = reader.ReadArrayHeader();
        ImmutableArray<T>.Builder items = ImmutableArray.CreateBuilder<T>(count);
        for (int i = 0; i < count; i++)
        {
            items.Add(read(ref reader));
        }

        return items.MoveToImmutable();
    }

    private static void ExpectArray(ref MessagePackReader reader, int length)
    {
        if (reader.ReadArrayHeader() != length)
        {
            throw Unexpected("number of fields");
        }
    }

    private static InvalidDataException Unexpected(string what) => new($"The stored mechanism is damaged: unexpected {what}.");
}
