using System.Reflection;

namespace JmaFast.Release.Tests;

/// <summary>The files in Api/ record what has been released. Lines are only ever added to them.</summary>
public class PublicApiTests
{
    public static TheoryData<string> Packages =>
    [
        "JmaFast", "JmaFast.Broadcast", "JmaFast.Hosting", "JmaFast.Legacy", "JmaFast.Nats", "JmaFast.Sources", "JmaFast.Testing",
    ];

    [Theory]
    [MemberData(nameof(Packages))]
    public void Nothing_that_was_released_has_changed_or_gone(string package)
    {
        string[] recorded = Recorded(package);
        Assert.NotEmpty(recorded);
        string[] broken = [.. recorded.Except(ApiListing.Of(Assembly.Load(package)))];
        Assert.True(broken.Length == 0, $"This breaks programs written against a release:\n{string.Join('\n', broken)}");
    }

    [Theory]
    [MemberData(nameof(Packages))]
    public void Everything_public_is_recorded(string package)
    {
        string[] listing = ApiListing.Of(Assembly.Load(package));
        string[] recorded = Recorded(package);
        string[] added = [.. listing.Except(recorded)];
        if (added.Length > 0)
        {
            string proposal = Repository.PathOf($"artifacts/api/{package}.txt");
            Directory.CreateDirectory(Path.GetDirectoryName(proposal)!);
            File.WriteAllLines(proposal, recorded.Union(listing).Order(StringComparer.Ordinal));
            Assert.Fail(
                $"To keep these for good, copy {proposal} into tests/JmaFast.Release.Tests/Api:\n"
                + $"{string.Join('\n', added.Take(50))}");
        }
    }

    private static string[] Recorded(string package) =>
        File.ReadAllLines(Repository.PathOf($"tests/JmaFast.Release.Tests/Api/{package}.txt"));
}
