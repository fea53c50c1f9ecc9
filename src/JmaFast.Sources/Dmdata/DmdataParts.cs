namespace JmaFast.Sources;

/// <summary>What the connections of one <see cref="DmdataClient"/> share.</summary>
internal sealed class DmdataParts : IDisposable
{
    public DmdataParts(DmdataClientOptions options)
    {
        Access = new(options);
        string name = ConnectionEvent.NameOf(Access.Server);
        Api = new(options, Access);
        Coverage = new(name, options.Connections, options.TimeProvider);
        Handover = new(options, name);
        CatchUp = new(options, Access, Api, Handover, Coverage);
        Handover.OnLoss = CatchUp.NoteLoss;
        Contracts = new(options, Access, Api);
        Slots = new(options, Api);
    }

    public DmdataAccess Access { get; }

    public DmdataApi Api { get; }

    public Coverage Coverage { get; }

    public DmdataHandover Handover { get; }

    public CatchUp CatchUp { get; }

    public Contracts Contracts { get; }

    public Slots Slots { get; }

    public void Dispose() => Api.Dispose();
}
