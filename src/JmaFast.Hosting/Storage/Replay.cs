using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>
/// Sees one replayed telegram, with what had expired before it came and what it changed. The report lasts only for the call.
/// </summary>
internal delegate void ReplayStep(StoredTelegram row, Report report, SituationUpdate expiries, SituationUpdate update);

/// <summary>Sees one stored telegram. The report lasts only for the call.</summary>
internal delegate void ReadStep(StoredTelegram row, Report report);

/// <summary>Applies stored telegrams to situations, each with the clock set to the time of its arrival.</summary>
internal sealed class Replay(TelegramStore store, ILogger log) : IDisposable
{
    private readonly TelegramParser _parser = new();
    private byte[] _buffer = [];

    /// <summary>Applies those of the telegrams whose hazards are wanted.</summary>
    /// <remarks>
    /// One that claims to have come after <paramref name="now"/> met a fast clock, and counts as having come then.
    /// </remarks>
    public void Run(
        IEnumerable<long> ids,
        Situations situations,
        DateTimeOffset now,
        Func<Hazard, bool> isWanted,
        ReplayStep? step,
        CancellationToken cancellation)
    {
        Read(ids, Apply, cancellation);
        situations.SetClock(null);

        void Apply(StoredTelegram row, Report report)
        {
            if (!isWanted(report.Hazard))
            {
                return;
            }

            situations.SetClock(row.ReceivedAt < now ? row.ReceivedAt : now);
            SituationUpdate expiries = situations.Live.Expire(report.GetStatus(row.HasTestFlag));
            SituationUpdate update = situations.Live.Apply(report, row.HasTestFlag);
            if (update.Fault is { } fault)
            {
                log.TelegramNotApplied($"Stored telegram {row.Id}", fault);
            }

            step?.Invoke(row, report, expiries, update);
        }
    }

    /// <exception cref="ReceiverStoreException">A row is damaged.</exception>
    public void Read(IEnumerable<long> ids, ReadStep step, CancellationToken cancellation)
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

            // The flag decides whether a telegram is real. The column status was worked out from it, and so is a second copy.
            bool isStoredAsTest = row.Status == "test", isTest = report.GetStatus(row.HasTestFlag) == Status.Test;
            if (row.Status is not null && isStoredAsTest != isTest)
            {
                throw store.Damaged($"the test flag of telegram {id} does not match its status");
            }

            step(row, report);
        }
    }

    public void Dispose() => _parser.Dispose();
}
