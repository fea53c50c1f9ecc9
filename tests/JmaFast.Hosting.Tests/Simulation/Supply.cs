namespace JmaFast.Hosting.Tests;

/// <summary>One way in which telegrams reach the receiver, with the faults that it can have.</summary>
internal abstract class Supply : IDisposable
{
    /// <summary>The stated time that a telegram may take while all is well.</summary>
    public abstract TimeSpan Delay { get; }

    /// <summary>The telegrams that could not reach the receiver when they were sent, and that nothing sends again.</summary>
    public HashSet<Sent> Lost { get; } = [];

    /// <summary>Whether a receiver that has lost its store gets what is in force again.</summary>
    public abstract bool KnowsThePast { get; }

    /// <summary>Says whether the telegram has reached the receiver at once.</summary>
    public abstract bool Deliver(Sent sent);

    /// <summary>Sends an old telegram again, if this way ever does.</summary>
    public virtual void Repeat(Sent sent)
    {
    }

    /// <summary>Starts a fault. It gives its name, and the stated time in which the receiver notices it.</summary>
    public abstract (string Name, TimeSpan NoticedWithin) Break(Random random);

    public abstract void Mend();

    /// <summary>Does what the other end does by itself as time passes.</summary>
    public virtual void Tick()
    {
    }

    public virtual void NoteStop(bool isCrash)
    {
    }

    public virtual void NoteStart()
    {
    }

    public abstract void Dispose();
}
