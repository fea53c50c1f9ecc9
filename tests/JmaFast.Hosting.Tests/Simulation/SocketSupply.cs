using System.Net.Sockets;

namespace JmaFast.Hosting.Tests;

/// <summary>A sender of the socket procedure.</summary>
internal sealed class SocketSupply : Supply
{
    private const int ReplyLength = 43;

    private readonly Rig _rig;
    private readonly bool _keepsBacklog;
    private readonly Queue<Sent> _backlog = new();
    private TcpClient? _line;
    private string? _fault;
    private bool _isReceiverUp;

    /// <param name="rig">The receiver.</param>
    /// <param name="keepsBacklog">Whether it sends later what it could not send at once.</param>
    public SocketSupply(Rig rig, bool keepsBacklog)
    {
        (_rig, _keepsBacklog) = (rig, keepsBacklog);
        (rig.Settings["Socket:Port"], rig.HasHandSource) = ("0", false);
    }

    public override TimeSpan Delay => TimeSpan.Zero;

    public override bool KnowsThePast => false;

    private bool CanSend => _line is not null && _fault is not "hangs";

    public override bool Deliver(Sent sent)
    {
        if (CanSend)
        {
            Send(sent);
        }
        else if (_keepsBacklog)
        {
            _backlog.Enqueue(sent);
        }
        else
        {
            Lost.Add(sent);
        }

        return CanSend && !Lost.Contains(sent);
    }

    public override void Repeat(Sent sent)
    {
        if (CanSend && _fault is null)
        {
            Send(sent);
        }
    }

    public override (string, TimeSpan) Break(Random random)
    {
        Mend();
        _fault = random.GetItems(["is down", "hangs", "garbles"], 1)[0];
        if (_fault == "is down")
        {
            Close();
        }

        return (_fault, _fault == "hangs" ? TimeSpan.FromMinutes(5) : TimeSpan.Zero);
    }

    public override void Mend()
    {
        // A sender that has hung is restarted.
        if (_fault == "hangs")
        {
            Close();
        }

        _fault = null;
    }

    public override void Tick()
    {
        if (_line is null && _isReceiverUp && _fault is null or "garbles")
        {
            _line = new() { NoDelay = true, ReceiveTimeout = (int)Rig.Timeout.TotalMilliseconds };
            _line.Connect(_rig.Receiver.LocalEndPoint!);
        }

        while (CanSend && _backlog.TryDequeue(out Sent? sent))
        {
            Send(sent);
        }

        if (CanSend)
        {
            Exchange(Wire.Bytes(Frames.HealthCheck), Frames.HealthCheck.Length);
        }
    }

    public override void NoteStop(bool isCrash)
    {
        _isReceiverUp = false;
        Close();
    }

    public override void NoteStart() => _isReceiverUp = true;

    public override void Dispose() => Close();

    private void Send(Sent sent)
    {
        bool isGarbled = _fault == "garbles";
        Lost.UnionWith(isGarbled ? [sent] : []);
        byte[] body = isGarbled ? Wire.Bytes(sent.Xml.Replace("</Control>", "</Head>", StringComparison.Ordinal)) : sent.Bytes;
        Exchange(Frames.Frame("bI", Frames.Payload(body, isTest: false, isResent: false)), ReplyLength);
    }

    private void Exchange(byte[] frame, int replyLength)
    {
        _line!.GetStream().Write(frame);
        _line.GetStream().ReadExactly(new byte[replyLength]);
    }

    private void Close()
    {
        _line?.Dispose();
        _line = null;
        Idleness.Await();
    }
}
