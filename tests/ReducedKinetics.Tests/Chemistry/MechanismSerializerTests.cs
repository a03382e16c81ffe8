using ReducedKinetics.Chemistry;
using static ReducedKinetics.Tests.Chemistry.ToyGas;

namespace ReducedKinetics.Tests.Chemistry;

public class MechanismSerializerTests
{
    [Fact]
    public void AMechanismComesBackWhole()
    {
        byte[] bytes = MechanismSerializer.Serialize(Whole);
        Mechanism copy = MechanismSerializer.Deserialize(bytes);
        Assert.Equal(bytes, MechanismSerializer.Serialize(copy));
        Assert.Equal(
            Whole.Species.Select(one => (one.Name, one.Transport)), copy.Species.Select(one => (one.Name, one.Transport)));
        double[] expected = new double[Size], actual = new double[Size];
        new Kinetics(Whole).ProductionRates(1500, Burning(), expected);
        new Kinetics(copy).ProductionRates(1500, Burning(), actual);
        Assert.Equal(expected, actual);
    }

    [Fact]
    public void TheFingerprintSeesTheLastBitOfARate()
    {
        Reaction reaction = Reactions["elementary"] with { Rate = High };
        Reaction changed = reaction with { Rate = High with { Exponent = Math.BitIncrement(High.Exponent) } };
        Assert.Matches("^[0-9a-f]{64}$", MechanismSerializer.Fingerprint(With(reaction)));
        Assert.NotEqual(MechanismSerializer.Fingerprint(With(reaction)), MechanismSerializer.Fingerprint(With(changed)));
    }

    [Fact]
    public void DamagedBytesAreRefused()
    {
        byte[] bytes = MechanismSerializer.Serialize(Whole);
        for (int i = 0; i < bytes.Length; i += i < 70 ? 1 : 97)
        {
            byte[] flipped = [.. bytes];
            flipped[i] ^= (byte)(1 << (i % 8));
            Assert.Throws<InvalidDataException>(() => MechanismSerializer.Deserialize(flipped));
            Assert.Throws<InvalidDataException>(() => MechanismSerializer.Deserialize(bytes.AsMemory(0, i)));
        }
    }

    [Fact]
    public void AMalformedReactionIsRefusedByName()
    {
        var burke = (LinearBurkeRate)Reactions["linear-burke"].Rate;
        Reaction[] faulty =
        [
            Reactions["troe"] with { ThirdBody = null }, Reactions["ions"] with { Products = Side(Size) },
            Reactions["linear-burke"] with { Rate = burke with { Reference = burke } },
            Reactions["linear-burke"] with { Rate = burke with { Colliders = [new(Size, High)] } },
            Reactions["blowers-masel"] with { Rate = new BlowersMaselRate(High, 0) },
        ];
        Assert.All(faulty, one => Assert.Contains(one.Equation, Assert.Throws<ArgumentException>(() => With(one)).Message));
    }
}
