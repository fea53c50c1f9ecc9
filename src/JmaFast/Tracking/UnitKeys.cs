namespace JmaFast.Tracking;

/// <summary>
/// Walks the keys of a telegram's unit: hashes of its title, status, office and event id. A tsunami has one for each of its ids.
/// </summary>
internal ref struct UnitKeys
{
    private readonly ulong _series;
    private readonly ulong _onlyKey;
    private readonly Utf8Text _eventId;
    private TextList.Enumerator _ids;
    private bool _started;

    public UnitKeys(Report report)
    {
        TelegramKind kind = report.Kind;
        TelegramFamily family = kind == TelegramKind.Unknown ? report.Family : kind.Family;
        _eventId = report.Head.EventID;
        _ids = new TextList(_eventId).GetEnumerator();
        IsList = family == TelegramFamily.Tsunami && !_eventId.IsEmpty;
        HasOffice = !kind.IgnoresOffice
            && family is not (TelegramFamily.Eew or TelegramFamily.Earthquake or TelegramFamily.Tsunami or TelegramFamily.Nankai);

        Control control = report.Control;
        _series = Fingerprint.Add(
            Fingerprint.Add(Fingerprint.Add(0, control.Title.Span), control.StatusText.Span),
            HasOffice ? control.EditorialOffice.Span : default);

        // Even a list has one id as a rule, and the tracker asks for its key several times.
        _onlyKey = Fingerprint.Add(_series, _eventId.Span);
    }

    public bool IsList { get; }

    public bool HasOffice { get; }

    public readonly ReadOnlySpan<byte> Id => IsList ? _ids.Current.Span : _eventId.Span;

    public readonly ulong Key => !IsList || _ids.Current.Length == _eventId.Length ? _onlyKey : Fingerprint.Add(_series, Id);

    public bool MoveNext()
    {
        bool first = !_started;
        _started = true;
        return IsList ? _ids.MoveNext() : first;
    }
}
