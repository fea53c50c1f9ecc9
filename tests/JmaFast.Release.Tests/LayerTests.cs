using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace JmaFast.Release.Tests;

/// <summary>Holds each package to the table of layers in docs/contributing/architecture.md.</summary>
public class LayerTests
{
    private static readonly Dictionary<string, Layer> Layers = new()
    {
        ["JmaFast"] = new([], []),
        ["JmaFast.Broadcast"] = new(["JmaFast", "CommunityToolkit.HighPerformance"], []),
        ["JmaFast.Legacy"] = new(["JmaFast"], ["JmaFast"]),
        ["JmaFast.Sources"] = new(["JmaFast"], ["JmaFast"]),
        ["JmaFast.Testing"] = new(["JmaFast", "CsCheck"], ["JmaFast"]),
        ["JmaFast.Nats"] = new(["JmaFast.Sources", "NATS.Client.JetStream"], ["JmaFast.Sources"]),
        ["JmaFast.Hosting"] = new(
            [
                "JmaFast.Broadcast", "JmaFast.Sources", "Microsoft.AspNetCore.App", "Microsoft.Data.Sqlite",
                "prometheus-net", "Microsoft.Extensions.Http", "Microsoft.Extensions.ObjectPool",
            ],
            ["JmaFast.Sources"]),
        ["JmaFast.Cli"] = new(
            [
                "JmaFast", "JmaFast.Broadcast", "JmaFast.Hosting", "JmaFast.Legacy", "JmaFast.Nats", "JmaFast.Sources",
                "Spectre.Console", "System.CommandLine", "System.IO.Hashing",
            ],
            []),
    };

    public static TheoryData<string> Packages =>
        [.. Directory.GetDirectories(Repository.PathOf("src")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Packages))]
    public void A_package_refers_only_to_what_its_layer_allows(string package)
    {
        // The generator runs in the compiler, and is no dependency of what it compiles.
        IEnumerable<string> references =
            from item in ProjectOf(package).Descendants()
            where item.Name.LocalName.EndsWith("Reference", StringComparison.Ordinal)
                && (string?)item.Attribute("ReferenceOutputAssembly") != "false"
            select Path.GetFileName((string)item.Attribute("Include")!).Replace(".csproj", "", StringComparison.Ordinal);

        Assert.Equal(Layers[package].References.Order(), references.Order());
    }

    [Theory]
    [MemberData(nameof(Packages))]
    public void A_package_sees_only_the_internals_that_its_layer_allows(string package)
    {
        IEnumerable<string> opened =
            from library in Layers.Keys
            where library != "JmaFast.Cli"
            where Assembly.Load(library)
                .GetCustomAttributes<InternalsVisibleToAttribute>()
                .Any(friend => friend.AssemblyName == package)
            select library;

        Assert.Equal(Layers[package].SeesInternalsOf, opened);

        // Compiling another package's file would be a way round.
        Assert.Empty(ProjectOf(package).Descendants("Compile"));
    }

    [Theory]
    [InlineData("JmaFast")]
    [InlineData("JmaFast.Sources")]
    public void The_core_and_the_sources_load_nothing_but_the_framework(string package)
    {
        string framework = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        IEnumerable<string> others = Assembly.Load(package).GetReferencedAssemblies()
            .Select(reference => reference.Name!)
            .Where(name => !File.Exists(Path.Combine(framework, name + ".dll")));

        Assert.Equal(Layers[package].References, others);
    }

    private static XDocument ProjectOf(string package) => XDocument.Load(Repository.PathOf($"src/{package}/{package}.csproj"));

    private sealed record Layer(string[] References, string[] SeesInternalsOf);
}
