namespace JmaFast.Broadcast;

/// <summary>
/// All that is known about one thing that telegrams can change together: a quake, a river, the weather of a
/// prefecture. It never changes.
/// </summary>
/// <remarks>
/// A rule turns a telegram into subjects that know only that telegram, and the ledger joins each with the one that it
/// holds under the same key. Joining keeps the newer of each pair of statements, so it gives the same subject in any order
/// and with any repeats.
/// </remarks>
internal abstract class Subject(string key)
{
    /// <summary>Names the thing. It starts with a word that only subjects of the same class use.</summary>
    public string Key => key;

    /// <summary>The number of events and places that it remembers.</summary>
    public virtual int Size => 1;

    /// <summary>The statements that it holds, for <see cref="Weights"/>.</summary>
    public abstract IEnumerable<Statement?> Statements { get; }

    /// <summary>Whether it is kept even when all in it ended long ago.</summary>
    public virtual bool IsPermanent => false;

    /// <summary>Whether a cancellation is announced even after the alerts have expired.</summary>
    public virtual bool AnnouncesLateCancellation => false;

    /// <summary>Whether other subjects may bear on it, through <see cref="Against"/>.</summary>
    public virtual bool DependsOnBackground => false;

    /// <summary>Whether a new alert may carry on one of another area. See <see cref="CarriesOn"/>.</summary>
    public virtual bool CarriesOnAcrossAreas => false;

    /// <summary>About how many bytes it holds outside its <see cref="Statements"/>.</summary>
    public virtual long WeighOtherParts() => 0;

    public abstract Subject Join(Subject offered);

    /// <summary>
    /// Whether it is known, without a look at them, to have the same alerts and weight as the subject from which it was joined.
    /// </summary>
    public virtual bool OnlyRestates(Subject held) => false;

    /// <summary>The subject as it reads beside the others. It is the same object if they change nothing in it.</summary>
    public virtual Subject Against(Background background) => this;

    /// <summary>
    /// The alerts that no telegram has ended, in a fixed order. The ledger drops those that have expired, and lists
    /// the gravest of each id.
    /// </summary>
    public virtual IEnumerable<SituationAlert> Alerts() => [];

    /// <summary>The earthquake, unless it is cancelled.</summary>
    public virtual SituationQuake? Quake() => null;

    /// <summary>Whether a new alert carries on one that has another id, so that the two make one change.</summary>
    public virtual bool CarriesOn(SituationAlert gone, SituationAlert added) => false;

    /// <summary>
    /// The subject without the statements that were made before the horizon, and that no longer bear on anything.
    /// </summary>
    public virtual Subject Forget(DateTimeOffset horizon, DateTimeOffset now) => this;

    /// <summary>
    /// Ever smaller subjects, for when the memory is full, each without the part that matters least. With none,
    /// it can only go whole.
    /// </summary>
    public virtual IEnumerable<(Subject Smaller, DateTimeOffset DroppedSeenAt)> Dwindle(DateTimeOffset now) => [];
}
