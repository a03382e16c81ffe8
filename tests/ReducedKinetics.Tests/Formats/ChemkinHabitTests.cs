using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;
using static ReducedKinetics.Tests.Formats.ChemkinSample;

namespace ReducedKinetics.Tests.Formats;

/// <summary>Slips in CHEMKIN files, which must be read rightly or blamed on their own line and cause.</summary>
public class ChemkinHabitTests
{
    private const string Branching = "H+O2=O+OH 1E13 0 2";

    [Theory]
    [InlineData("KCALS", 1000)]
    [InlineData("(KCAL)", 1000)]
    [InlineData("[kcal/mol], MOLES", 1000)]
    [InlineData("UNITS=KCAL/MOLE.", 1000)]
    [InlineData("kilocalories per mole", 1000)]
    [InlineData("KCAL / MOLE", 1000)]
    [InlineData("(kJ)", 1000 / 4.184)]
    [InlineData("(K)", 1 / Calorie)]
    [InlineData("\n(kJ/mol)", 1000 / 4.184)]
    public void UnitsAreReadThroughTheirPunctuation(string units, double calories)
    {
        MechanismReading reading = Read(Branching, units);
        AssertRate(1e10, 0, 2 * calories * Calorie, reading.Mechanism.Reactions[0].Rate);
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData("KJS")]
    [InlineData("KCAL_PER_MOLE")]
    [InlineData("(MJ)")]
    [InlineData("ERGS")]
    [InlineData("SI")]
    [InlineData("KMOL")]
    [InlineData("KJ PER MOLECULE")]
    public void AUnitThatIsNotUnderstoodIsRefused(string units)
    {
        Diagnostic error = SingleError(() => Read(Branching, units));
        Assert.Contains("is not a unit", error.Cause);
        Assert.Equal(5, error.Line);
    }

    [Fact]
    public void ARemarkIsLetPassOnlyAfterReactions()
    {
        Assert.Contains("'BASE' is not a unit", Assert.Single(Read(Branching, "BASE M=N2").Warnings).Cause);
        Assert.Equal(7, SingleError(() => Read($"{Branching}\nUNITS /BASE/")).Line);
    }

    [Theory]
    [InlineData("\nUNITS /MOLE/", "")]
    [InlineData("", "MOLE")]
    public void MoleIsTakenAsMolesWithAWarning(string auxiliary, string units)
    {
        MechanismReading reading = Read(Branching + auxiliary, units);
        AssertRate(1e10, 0, 2 * Calorie, reading.Mechanism.Reactions[0].Rate);
        Assert.Contains("taken as moles", Assert.Single(reading.Warnings).Cause);
    }

    [Theory]
    [InlineData("O+H->OH 1E13 0 0", "in place of '->'")]
    [InlineData("O + H <-> OH 1E13 0 0 DUP", "in place of '<->'")]
    [InlineData("O+H+M → OH+M 1E13 0 0 H2O/6/", "in place of '→'")]
    [InlineData("O+H>OH 1E13 0 0", "needs '<=>', '=' or '=>'")]
    [InlineData("O + H OH 1E13 0 0", "needs '<=>', '=' or '=>'")]
    [InlineData("O+H->OH 1E13 0", "three numbers")]
    [InlineData("O+H+M=OH+M H2O/6/", "three numbers")]
    [InlineData("O+H+M=OH+M 1E13 0 0 HE/6/", "reaction 'O+H+M=OH+M' gives an efficiency for 'HE'")]
    public void AFaultyReactionIsNotBlamedOnTheOneBefore(string reaction, string cause)
    {
        Diagnostic error = SingleError(() => Read($"{Branching}\n{reaction}"));
        Assert.Contains(cause, error.Cause);
        Assert.Equal(7, error.Line);
    }

    [Theory]
    [InlineData("O+H+M=OH+M 1E13 0 0 H2O/6/ C=C/.5/")]
    [InlineData("O+H+M=OH+M 1E13 0 0\tH2O / 6 /\n C=C/.5/")]
    [InlineData("O+H(+M)=OH(+M) 1E13 0 0 LOW/1E18 0 0/ H2O/6/ C=C/.5/")]
    public void AuxiliaryDataMayFollowOnTheReactionsLine(string reaction)
    {
        var reactions = Read($"{Branching}\n{reaction}").Mechanism.Reactions;
        Assert.Equal((null, "6*H2O 0.5*C=C"), (reactions[0].ThirdBody, Describe(reactions[1].ThirdBody!.Efficiencies)));
    }

    [Fact]
    public void ANamedColliderTakesItsOwnEfficiency()
    {
        const string Falloff = "H+O2(+AR)=HO2(+AR) 1E12 0 0\nLOW/1E18 0 0/ AR/0.5/";
        MechanismReading reading = Read(Falloff);
        ThirdBody argon = reading.Mechanism.Reactions[0].ThirdBody!;
        Assert.Equal(("0.5*AR", 0, 0), (Describe(argon.Efficiencies), argon.DefaultEfficiency, reading.Warnings.Count));
        Assert.Contains("other species are ignored", Assert.Single(Read($"{Falloff} H2O/6/").Warnings).Cause);
    }

    [Theory]
    [InlineData("12/31/1999C   1H   4")]
    [InlineData("g 8/99RUSC   1H   4")]
    [InlineData("  JAN 77 C   1H   4")]
    [InlineData("Jan 2020C   1H   4")]
    public void ALongDateIsToldFromTheFormula(string dateAndFormula) =>
        Assert.Equal(16.043, Methane(dateAndFormula).Mechanism.Species[0].MolarMass, 1e-9);

    [Theory]
    [InlineData("MADEUPXC  1H   4")]
    [InlineData("9/99RUSC  1H   4")]
    [InlineData("TPIS1978C1H4")]
    public void ADateThatSpoilsTheFormulaIsNamed(string dateAndFormula) =>
        Assert.Contains("the date runs into the element columns", SingleError(() => Methane(dateAndFormula)).Cause);

    private static MechanismReading Methane(string dateAndFormula) => ReadFiles(
        $"ELEM C H N END\nSPEC CH4 END\nTHERMO\n{"CH4",-18}{dateAndFormula,-26}G   200.000  3500.000  1200.000    1\n"
        + $"{Coefficients}\nEND\n");
}
