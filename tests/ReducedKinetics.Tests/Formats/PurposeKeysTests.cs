using ReducedKinetics.Checks;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Tests.Formats;

public sealed class PurposeKeysTests : IDisposable
{
    private const string Premixed = "equivalence-ratio: 1; ", Apart = "mixing: non-premixed; fuel-temperature: 300; ";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    private CombustionCase Read(string keys) => CaseFile.Read(folder.Write(
        "case.yaml",
        $"mechanism: '{ShippedCase.MechanismPath}'\nfuel: H2\noxidizer: air\npressure: 1 atm\n"
        + $"{keys.Replace("; ", "\n")}\n")).Case;

    [Theory]
    [InlineData(Premixed + "temperature: 700", "flames stirred")]
    [InlineData(Premixed + "temperature: 1000", "ignition stirred")]
    [InlineData(Premixed + "temperature: [700, 1000]", "flames ignition stirred")]
    [InlineData(Premixed + "temperature: 300; reactor: constant-volume", "ignition stirred")]
    [InlineData(Apart + "temperature: 800", "flames")]
    [InlineData(Apart + "temperature: 1000", "flames ignition")]
    [InlineData(Apart + "temperature: 1000; purpose: Stirred", "stirred")]
    [InlineData(Premixed + "temperature: 700; purpose: [ignition, flames]", "flames ignition")]
    public void ThePurposeIsStatedOrFollowsFromTheCase(string keys, string purposes) =>
        Assert.Equal(purposes, string.Join(' ', Purposes.Names(Read(keys).ResolvePurpose())));

    [Theory]
    [InlineData("", "OH")]
    [InlineData("; species: h2o2", "H2O2")]
    [InlineData("; species: [O, H, O]", "O H")]
    [InlineData("; species: []", "")]
    public void TheSpeciesAreNamedOrTheUsualOnesAndSurviveATableFile(string keys, string names)
    {
        CombustionCase read = Read($"{Premixed}temperature: 1200; purpose: [stirred, flames]{keys}");
        using var table = new KineticsTable(ShippedCase.Table.Contents with { Case = read });
        using KineticsTable opened = TableReader.Open(ShippedCase.Bytes(table));
        Assert.Equal(CasePurpose.Flames | CasePurpose.Stirred, opened.Case!.Purpose);
        Assert.Equal(keys.Length == 0, opened.Case.Species is null);
        Assert.Equal(names, string.Join(' ', CheckedSpecies.Of(opened.Case).Select(k => read.Mechanism.Species[k].Name)));
    }

    [Theory]
    [InlineData("purpose: flame", "case.yaml:7: unknown purpose 'flame'. Use flames, ignition, stirred")]
    [InlineData("purpose: []", "the list of purposes is empty")]
    [InlineData("purpose: flames; reactor: isothermal", "flames need 'reactor: constant-pressure'")]
    [InlineData("species: [OH, CO]", "case.yaml:7: the mechanism has no species 'CO'")]
    [InlineData("species: OH, H", "in brackets, as in [OH, H]")]
    public void BadValuesAreRefused(string keys, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InputException>(() => Read($"{Premixed}temperature: 300; {keys}")).Message,
        StringComparison.Ordinal);
}
