using System.Globalization;

namespace JmaFast.Benchmarks;

/// <summary>
/// A copy of a telegram whose time of sending moves on by a second at a time, so that each is the next report of its unit.
/// </summary>
internal sealed class ReportSeries
{
    private readonly int _time;
    private DateTime _minute = new(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private int _second;

    public ReportSeries(byte[] telegram)
    {
        Bytes = [.. telegram];
        _time = Bytes.AsSpan().IndexOf("<DateTime>"u8) + "<DateTime>".Length;
        MoveNext();
    }

    public byte[] Bytes { get; }

    public void MoveNext()
    {
        if (_second == 0)
        {
            _minute = _minute.AddMinutes(1);
            _minute.TryFormat(Bytes.AsSpan(_time), out _, "s", CultureInfo.InvariantCulture);
        }

        (Bytes[_time + 17], Bytes[_time + 18]) = ((byte)('0' + (_second / 10)), (byte)('0' + (_second % 10)));
        _second = (_second + 1) % 60;
    }
}
