using System.Xml.Linq;

namespace ReducedKinetics.Tests;

public class LayoutTests
{
    /// <summary>What each library may use directly. docs/development.md draws the same picture.</summary>
    private static readonly Dictionary<string, string[]> Uses = new()
    {
        ["Numerics"] = [],
        ["Chemistry"] = ["Numerics"],
        ["Grids"] = ["Numerics"],
        ["Plots"] = [],
        ["Formats"] = ["Chemistry"],
        ["Runtime"] = ["Chemistry"],
        ["Native"] = ["Runtime"],
        ["Reactors"] = ["Runtime"],
        ["Checks"] = ["Reactors"],
        ["Builder"] = ["Checks", "Grids"],
        ["Surrogate"] = ["Reactors"],
        ["Validation"] = ["Checks", "Plots"],
    };

    private static string[] References(string library, string kind) =>
    [
        .. XDocument.Load(Repository.PathOf($"src/ReducedKinetics.{library}/ReducedKinetics.{library}.csproj")).Descendants(kind)
            .Select(reference => reference.Attribute("Include")!.Value).Order(StringComparer.Ordinal),
    ];

    [Fact]
    public void LibrariesUseEachOtherAsDrawn() => Assert.All(
        Directory.GetDirectories(Repository.PathOf("src")).Select(folder => folder.Split('.')[^1]),
        library => Assert.Equal(Uses[library], References(library, "ProjectReference").Select(path => path.Split('.')[^2])));

    [Fact]
    public void ASolverThatEmbedsTheRuntimePaysForNothingElse()
    {
        Assert.Equal(["PureHDF", "System.IO.Hashing"], References("Runtime", "PackageReference"));
        Assert.Equal(["MessagePack"], References("Chemistry", "PackageReference"));
    }
}
