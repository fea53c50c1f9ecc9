using Microsoft.Extensions.Options;

namespace JmaFast.Hosting;

/// <summary>The parts of a receiver that exist once it has started, for the endpoints and the health check to read.</summary>
internal sealed class ReceiverState(
    IOptions<ReceiverOptions> options, ReceiverBuilder builder, TimeProvider machineClock, ReceiverLog log)
{
    private volatile Parts? _parts;

    public ReceiverOptions Options => options.Value;

    public ReceiverClock Clock { get; } = new(machineClock, builder.SituationOptions.EewPeriod);

    public SecondLook SecondLook { get; } = new();

    public ReceiverLog Log => log;

    /// <summary>
    /// Runs on the thread that reads the store, before it reads the hazards that are not urgent. A test holds
    /// the reading up with it.
    /// </summary>
    public Action? WhileReading { get; set; }

    public PrefectureSet Prefectures => Started.Prefectures;

    /// <summary>The names of places. They are read when the receiver starts.</summary>
    public PlaceNames? Names { get; set; }

    public bool HasStarted => _parts is not null;

    public Intake Intake => Started.Intake;

    public Desk Desk => Started.Desk;

    public TelegramStore Store => Started.Store;

    public StoreWriter Writer => Started.Writer;

    /// <summary>Ends when the situations have all that the store holds.</summary>
    public Task StoreRead => Started.StoreRead;

    public IReadOnlyList<SupervisedSource> Sources => _parts?.Sources ?? [];

    private Parts Started => _parts ?? throw new InvalidOperationException("The receiver has not started.");

    public void NoteStarted(
        Intake intake,
        Desk desk,
        TelegramStore store,
        StoreWriter writer,
        Task storeRead,
        IReadOnlyList<SupervisedSource> sources) =>
        _parts = new(intake, desk, store, writer, storeRead, sources, OptionsCheck.PrefecturesOf(Options));

    private sealed record Parts(
        Intake Intake,
        Desk Desk,
        TelegramStore Store,
        StoreWriter Writer,
        Task StoreRead,
        IReadOnlyList<SupervisedSource> Sources,
        PrefectureSet Prefectures);
}
