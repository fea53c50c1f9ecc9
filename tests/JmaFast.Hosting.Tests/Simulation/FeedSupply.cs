namespace JmaFast.Hosting.Tests;

/// <summary>The feeds <c>eqvol</c> and <c>extra</c>.</summary>
internal sealed class FeedSupply(Rig rig) : Supply
{
    private readonly FeedSite _site = new(rig, "Eqvol, Extra");

    public override TimeSpan Delay => TimeSpan.FromMinutes(1);

    public override bool KnowsThePast => true;

    public override bool Deliver(Sent sent)
    {
        _site.Publish(sent);
        return false;
    }

    public override (string, TimeSpan) Break(Random random)
    {
        string part = random.GetItems([".xml", "eqvol", "_l.xml", "_0_", "VTSE41"], 1)[0];
        _site.Refuses = file => Task.FromResult(file.Contains(part, StringComparison.Ordinal));
        return ($"refuses *{part}*", TimeSpan.Zero);
    }

    public override void Mend() => _site.Refuses = _ => Task.FromResult(false);

    public override void Dispose() => _site.Dispose();
}
