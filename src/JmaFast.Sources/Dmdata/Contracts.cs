namespace JmaFast.Sources;

/// <summary>
/// Finds the classifications that DMDATA does not deliver. One that is not granted, or whose contract ends, stops without a word.
/// </summary>
internal sealed class Contracts(DmdataClientOptions options, DmdataAccess access, DmdataApi api)
{
    private const string EewForecast = "eew.forecast", EewWarning = "eew.warning";

    private static readonly TimeSpan CheckInterval = TimeSpan.FromMinutes(1);

    private readonly Lock _lock = new();
    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Backoff _checks = new(CheckInterval, TimeSpan.FromMinutes(5));
    private readonly Backoff _reopenings = new(CheckInterval, TimeSpan.FromHours(1));
    private readonly Uptime _uptime = new(options.TimeProvider);
    private readonly GapLog _endedGaps = new();
    private readonly HashSet<string> _everValid = [];

    // What each connection does not get. That lasts until it is opened again, even if the contract is renewed.
    private readonly string[][] _lacks = [.. Enumerable.Repeat<string[]>([], options.Connections)];
    private string[] _ended = [];
    private SourceGap? _openGap;
    private DateTimeOffset? _checkedAt;
    private TimeSpan _mayReopenAt;
    private bool _hasWarned;

    /// <summary>Called with the number of a connection that lacks a classification whose contract holds.</summary>
    public Action<int>? Reopen { get; set; }

    public string[] Faults
    {
        get
        {
            lock (_lock)
            {
                return [.. Lacking.Select(name => $"The classification {name} is not received, because "
                    + (_ended.Contains(name) ? "the account has no valid contract for it." : "DMDATA has not granted it."))];
            }
        }
    }

    /// <summary>The times in which some classification was not received.</summary>
    public SourceGap[] Gaps
    {
        get
        {
            lock (_lock)
            {
                return _openGap is null ? [.. _endedGaps.Gaps] : [.. _endedGaps.Gaps, _openGap];
            }
        }
    }

    private IEnumerable<string> Lacking => _lacks.SelectMany(names => names).Distinct();

    /// <summary>
    /// Notes what a connection has been granted. DMDATA closes one that would get nothing, so an empty list says nothing.
    /// </summary>
    public void NoteGranted(int connection, string[] granted)
    {
        lock (_lock)
        {
            _lacks[connection] = granted.Length == 0 ? [] : [.. options.Classifications.Except(granted)];
            _checkedAt ??= options.TimeProvider.GetUtcNow();
            UpdateGap();
        }

        _started.TrySetResult();
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        await _started.Task.WaitAsync(cancellation).ConfigureAwait(false);
        while (true)
        {
            try
            {
                foreach (int connection in Note(await api.ListContractsAsync(cancellation).ConfigureAwait(false)))
                {
                    Reopen?.Invoke(connection);
                }

                _hasWarned = false;
                _checks.Reset();
            }
            catch (DmdataException fault) when (!_hasWarned)
            {
                _hasWarned = true;
                var warning = new DmdataException(
                    $"The contracts cannot be read, so the end of one would go unnoticed: {fault.Message}", fault.Code);
                options.OnConnectionEvent?.Invoke(new ConnectionEvent(ConnectionEventKind.Warning, access.Server, warning));
            }
            catch (DmdataException)
            {
                // It has been reported.
            }

            await Task.Delay(_checks.Next(), options.TimeProvider, cancellation).ConfigureAwait(false);
        }
    }

    // It gives the connections to open again.
    private int[] Note(ILookup<string?, bool> plans)
    {
        bool IsValid(string name) => plans[name].Contains(true);

        // A plan for the forecasts may include the warnings, and the grant then says whether it does.
        bool NeedsOwnPlan(string name) =>
            _everValid.Contains(name) || (plans.Contains(name) && !(name == EewWarning && IsValid(EewForecast)));

        lock (_lock)
        {
            bool isRenewed = _ended.Any(IsValid);
            _everValid.UnionWith(options.Classifications.Where(IsValid));
            _ended = [.. options.Classifications.Where(name => !IsValid(name) && NeedsOwnPlan(name))];
            for (int connection = 0; connection < _lacks.Length; connection++)
            {
                _lacks[connection] = [.. _lacks[connection].Union(_ended)];
            }

            UpdateGap();
            _checkedAt = options.TimeProvider.GetUtcNow();

            // A key without the scope is never granted it, and each new attempt interrupts the other classifications.
            int[] curable = [.. Enumerable.Range(0, _lacks.Length).Where(connection => _lacks[connection].Any(IsValid))];
            if (curable.Length == 0 || (!isRenewed && _uptime.Now < _mayReopenAt))
            {
                return [];
            }

            _mayReopenAt = _uptime.Now + _reopenings.Next();
            return curable;
        }
    }

    // A contract may have ended at any time since the last check.
    private void UpdateGap()
    {
        if (Lacking.Any())
        {
            _openGap ??= new()
            {
                From = _checkedAt ?? options.TimeProvider.GetUtcNow(),
                Cause = $"{string.Join(" and ", Lacking)} was not received.",
            };
        }
        else if (_openGap is not null)
        {
            _endedGaps.Add(_openGap with { To = options.TimeProvider.GetUtcNow() });
            _openGap = null;
            _reopenings.Reset();
        }
    }
}
