using System.Buffers;
using System.Text;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Prints announcements. Speaking takes no time here, so all the news of one instant is told before the next.</summary>
internal sealed class AnnouncementPlayer : IPlayer
{
    private readonly SimulatedClock _clock = new();
    private readonly ArrayBufferWriter<byte> _piece = new();
    private readonly LiveSituation _situation;
    private readonly Announcer _announcer;
    private readonly Terminal _terminal;
    private readonly bool _isScript;
    private readonly CancellationToken _cancellation;

    public AnnouncementPlayer(AnnouncerOptions options, Terminal terminal, bool isScript, CancellationToken cancellation) =>
        (_situation, _announcer, _terminal, _isScript, _cancellation) =
            (new(_clock), new(options), terminal, isScript, cancellation);

    public SituationUpdate Play(Report report, DateTimeOffset arrival, bool hasTestFlag)
    {
        RunUntil(arrival);
        SituationUpdate update = _situation.Apply(report, hasTestFlag);
        _announcer.Add(update.Changes);
        return update;
    }

    public void Play(OperatorAction action)
    {
        RunUntil(action.At);
        if (action.AlertId is not null)
        {
            _announcer.Add(_situation.Apply(action)?.Changes ?? []);
        }
    }

    public void Finish(DateTimeOffset end)
    {
        RunUntil(end);
        PrintWaiting();
    }

    // Nothing is printed at the time itself, because more telegrams may arrive in that instant.
    private void RunUntil(DateTimeOffset time)
    {
        while (_clock.Now < time)
        {
            PrintWaiting();
            _clock.Now = _situation.NextExpiry is { } expiry && expiry > _clock.Now && expiry < time ? expiry : time;
            _announcer.Add(LiveSituation.Statuses.SelectMany(status => _situation.Expire(status).Changes));
        }
    }

    private void PrintWaiting()
    {
        while (_announcer.Next(_clock.Now) is { } announcement)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (_isScript)
            {
                string heading =
                    $"{Wording.TimeOf(announcement.At, "yyyy-MM-dd HH:mm:ss")} {JsonLines.WordOf(announcement.Hazard)}";
                Terminal.Utf8.GetBytes($"{heading}\n{SafeText.Line(announcement.Script)}\n\n", _piece);
            }
            else
            {
                JsonLines.Write(announcement, AlertJson.WriteJson, _piece);
            }
        }

        _terminal.Output.Write(_piece.WrittenSpan);
        _terminal.Output.Flush();
        _piece.ResetWrittenCount();
    }

    private sealed class SimulatedClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.MinValue;

        public override DateTimeOffset GetUtcNow() => Now.ToUniversalTime();
    }
}
