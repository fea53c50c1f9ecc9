using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>Sees one replayed telegram, with what had expired before it came and what it changed. The report lasts only for the call.</summary>
internal delegate void ReplayStep(StoredTelegram row, Report report, IReadOnlyList<SituationChange> expiries, SituationUpdate update);

/// <summary>Applies stored telegrams to situations, each with the clock set to the time of its arrival.</summary>
internal sealed class Replay(TelegramStore store, ILogger log) : IDisposable
{
    private readonly TelegramParser _parser = new();
    private byte[] _buffer = [];

    public void Run(IEnumerable<long> ids, Situations situations, ReplayStep? step, CancellationToken cancellation)
    {
        foreach (long id in ids)
        {
            cancellation.ThrowIfCancellationRequested();
            if (store.Read(id) is not var (row, packed))
            {
                continue;
            }

            _buffer = _buffer.Length < row.Size ? new byte[row.Size] : _buffer;
            packed.Unpack(_buffer.AsSpan(0, row.Size));
            if (!_parser.TryParse(_buffer.AsSpan(0, row.Size), out Report report, out TelegramError error))
            {
                log.NoTelegram($"Stored telegram {id}", Log.Line(error.Message));
                continue;
            }

            situations.SetClock(row.ReceivedAt);
            Situation situation = situations.For(report, row.HasTestFlag);
            IReadOnlyList<SituationChange> expiries = situation.Expire().Changes;
            if (TryApply(situation, report, row) is { } update)
            {
                step?.Invoke(row, report, expiries, update);
            }
        }

        situations.SetClock(null);
    }

    public void Dispose() => _parser.Dispose();

    // One telegram that the rules fail on must not keep the receiver from starting.
    private SituationUpdate? TryApply(Situation situation, Report report, StoredTelegram row)
    {
        try
        {
            return situation.Apply(report, row.HasTestFlag);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            log.TelegramNotApplied($"Stored telegram {row.Id}", fault);
            return null;
        }
    }
}
