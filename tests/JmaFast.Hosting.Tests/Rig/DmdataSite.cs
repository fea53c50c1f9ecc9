namespace JmaFast.Hosting.Tests;

/// <summary>DMDATA, as the only source of a rig.</summary>
internal sealed class DmdataSite : IDisposable
{
    public DmdataSite(Rig rig, int connections = 1)
    {
        (Server.Clock, Server.AnswersPings, rig.HasHandSource) = (rig.Clock, true, false);
        (rig.Settings["Dmdata:ApiKey"], rig.Settings["Dmdata:BaseAddress"]) = (DmdataServer.Key, $"{Server.Address}");
        rig.Settings["Dmdata:Connections"] = $"{connections}";
        foreach ((int index, string name) in new[]
        {
            "eew.warning",
            "telegram.earthquake",
            "telegram.volcano",
            "telegram.weather",
        }.Index())
        {
            rig.Settings[$"Dmdata:Classifications:{index}"] = name;
        }
    }

    public DmdataServer Server { get; } = new();

    public static DmdataItem ItemOf(Sent sent)
    {
        string classification = sent switch
        {
            { Kind.Hazard: Hazard.Eew } => "eew.warning",
            { Code: ['V', 'F', ..] } => "telegram.volcano",
            { IsOfEarthOrSea: true } => "telegram.earthquake",
            _ => "telegram.weather",
        };
        return new($"{sent.Number}", classification, sent.Code) { Content = sent.Bytes, Time = sent.At };
    }

    /// <summary>Puts telegrams in the list, the oldest first.</summary>
    public void List(params IEnumerable<Sent> telegrams) =>
        Server.List([.. telegrams.Where(sent => sent.Kind.Hazard != Hazard.Eew).Select(ItemOf)]);

    public void Dispose() => Server.Dispose();
}
