namespace JmaFast.Sources;

/// <summary>Finds the classifications that DMDATA does not deliver. One that is not granted, or whose contract ends, stops without a word.</summary>
internal sealed class Contracts(DmdataClientOptions options, DmdataAccess access, DmdataApi api)
{
    private const string EewForecast = "eew.forecast", EewWarning = "eew.warning";

    private static readonly TimeSpan CheckInterval = TimeSpan.FromMinutes(1);

    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Backoff _backoff = new(CheckInterval, TimeSpan.FromHours(1));
    private readonly HashSet<string> _everValid = [];
    private readonly string[]?[] _ungranted = new string[options.Connections][];
    private volatile string[] _ended = [];
    private bool _hasWarned;

    /// <summary>Called when a contract holds again. Its telegrams come only on a new connection.</summary>
    public Action? OnRenewed { get; set; }

    public IEnumerable<string> Faults =>
        _ended.Union(_ungranted.SelectMany(names => names ?? [])).Select(name => $"The classification {name} is not received, because "
            + (_ended.Contains(name) ? "the account has no valid contract for it." : "DMDATA has not granted it."));

    /// <summary>Notes what a connection has been granted. DMDATA closes one that would get nothing, so an empty list says nothing.</summary>
    public void NoteGranted(int connection, string[] granted)
    {
        Volatile.Write(ref _ungranted[connection], granted.Length == 0 ? [] : [.. options.Classifications.Except(granted)]);
        _started.TrySetResult();
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        await _started.Task.WaitAsync(cancellation).ConfigureAwait(false);
        while (true)
        {
            try
            {
                Note(await api.ListContractsAsync(cancellation).ConfigureAwait(false));
                _backoff.Reset();
            }
            catch (DmdataException fault) when (!_hasWarned)
            {
                _hasWarned = true;
                var warning = new DmdataException($"The contracts cannot be read, so the end of one would go unnoticed: {fault.Message}", fault.Code);
                options.OnConnectionEvent?.Invoke(new ConnectionEvent(ConnectionEventKind.Warning, access.Server, warning));
            }
            catch (DmdataException)
            {
                // It has been reported.
            }

            await Task.Delay(_backoff.Next(), options.TimeProvider, cancellation).ConfigureAwait(false);
        }
    }

    private void Note(ILookup<string?, bool> plans)
    {
        bool IsValid(string name) => plans[name].Contains(true);

        // A plan for the forecasts may include the warnings, and the grant then says whether it does.
        bool NeedsOwnPlan(string name) => _everValid.Contains(name) || (plans.Contains(name) && !(name == EewWarning && IsValid(EewForecast)));

        bool isRenewed = _ended.Any(IsValid);
        _everValid.UnionWith(options.Classifications.Where(IsValid));
        (_ended, _hasWarned) = ([.. options.Classifications.Where(name => !IsValid(name) && NeedsOwnPlan(name))], false);
        if (isRenewed)
        {
            OnRenewed?.Invoke();
        }
    }
}
