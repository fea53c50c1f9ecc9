namespace JmaFast.TestSupport;

/// <summary>A fact that starts a <see cref="NatsServer"/>. Under CI it always runs, and so fails without the program.</summary>
internal sealed class NatsFactAttribute : FactAttribute
{
    public NatsFactAttribute() => Skip = InstalledProgram.SkipReason("nats-server");
}
