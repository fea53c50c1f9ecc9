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
            IReadOnlyList<SituationChange> expiries = situations.Live.Expire(LiveSituation.StatusOf(report, row.HasTestFlag)).Changes;
            SituationUpdate update = situations.Live.Apply(report, row.HasTestFlag);
            if (update.Fault is { } fault)
            {
                log.TelegramNotApplied($"Stored telegram {row.Id}", fault);
            }

            step?.Invoke(row, report, expiries, update);
        }

        situations.SetClock(null);
    }

    public void Dispose() => _parser.Dispose();
}
