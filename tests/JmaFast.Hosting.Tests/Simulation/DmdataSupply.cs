namespace JmaFast.Hosting.Tests;

/// <summary>DMDATA, with as many slots as connections.</summary>
internal sealed class DmdataSupply : Supply
{
    private readonly DmdataSite _site;
    private readonly HashSet<DmdataSocket> _dead = [], _withoutEew = [];
    private DmdataSocket[] _crashed = [];
    private volatile Func<string, byte[]?>? _refusal;
    private volatile bool _isLapseSeen, _isMended;

    public DmdataSupply(Rig rig, int connections)
    {
        _site = new(rig, connections);
        Server.Slots = connections;
        Server.Intercept = request =>
        {
            byte[]? refusal = _refusal?.Invoke(request);
            _isLapseSeen |= refusal is null && request == "GET /v2/contract";
            return refusal;
        };
    }

    public override TimeSpan Delay => TimeSpan.Zero;

    public override bool KnowsThePast => true;

    private DmdataServer Server => _site.Server;

    public override bool Deliver(Sent sent)
    {
        _site.List(sent);
        bool isSent = Send(sent);
        Lost.UnionWith(!isSent && sent.Kind.Hazard == Hazard.Eew ? [sent] : []);
        return isSent;
    }

    public override void Repeat(Sent sent) => Send(sent);

    public override (string, TimeSpan) Break(Random random)
    {
        Mend();
        DmdataSocket? one = Server.OpenSockets is [_, ..] open ? random.GetItems(open, 1)[0] : null;
        switch (random.Next(5))
        {
            case 0:
                string part = random.GetItems(["/v2/telegram", "/data/", "/v2/"], 1)[0];
                int status = random.GetItems([403, 429, 500], 1)[0];
                _refusal = request => request.Contains(part, StringComparison.Ordinal) ? DmdataServer.Error(status) : null;
                return ($"refuses *{part}* with {status}", TimeSpan.Zero);
            case 1:
                _refusal = request => request == "POST /v2/socket" ? DmdataServer.Error(500) : null;
                Array.ForEach(Server.OpenSockets, socket => Try(socket.FailAsync(4503)));
                return ("restarts, and refuses new connections", TimeSpan.Zero);
            case 2 when one is not null && _dead.Add(one):
                one.AnswersPings = false;

                // The client's timeout starts when it reads its last message, so that must be now. An earlier pong may be
                // behind the first ping.
                _ = Try(PingAsync(one)) && Try(PingAsync(one));
                return ("loses a connection in silence", TimeSpan.FromSeconds(90));
            case 3:
                (Server.Ended, _isLapseSeen, _isMended) = (["eew.warning"], false, false);
                _withoutEew.UnionWith(Server.OpenSockets);
                return ("ends the contract for early warnings", TimeSpan.FromMinutes(5));
            default:
                Try(one?.CutInAsync(new("cut")) ?? Task.CompletedTask);
                return ("cuts a connection", TimeSpan.Zero);
        }
    }

    public override void Mend() => (_refusal, _isMended) = (null, true);

    public override void Tick()
    {
        // A socket that was opened without a contract stays without it.
        _withoutEew.UnionWith(Server.Ended.Length > 0 ? Server.OpenSockets : []);

        // A contract that ends and is renewed between two checks leaves no trace, so here it lasts until the next.
        Server.Ended = _isMended && _isLapseSeen ? [] : Server.Ended;
    }

    /// <summary>Pings each connection, as the service does, and waits for the answers.</summary>
    public void Ping()
    {
        foreach (DmdataSocket socket in Server.OpenSockets)
        {
            Idleness.Await(PingAsync(socket));
        }
    }

    public override void NoteStop(bool isCrash) => _crashed = isCrash ? Server.OpenSockets : [];

    public override void NoteStart()
    {
        Array.ForEach(_crashed, socket => socket.HoldsSlot = true);
        _crashed = [];
    }

    public override void Dispose() => _site.Dispose();

    // The receiver may just have closed its end.
    private static bool Try(Task writing) => Record.Exception(() => Idleness.Await(writing)) is null;

    private static async Task PingAsync(DmdataSocket socket)
    {
        await socket.SendAsync("""{"type":"ping","pingId":"1"}""");
        while (!(await socket.ReceiveAsync()).Contains("pong", StringComparison.Ordinal))
        {
            // That was the client's own ping.
        }
    }

    private bool Send(Sent sent)
    {
        DmdataSocket[] sockets = [.. Server.OpenSockets.Except(_dead).Except(sent.Kind.Hazard == Hazard.Eew ? _withoutEew : [])];
        return Array.FindAll(sockets, socket => Try(socket.SendAsync(DmdataSite.ItemOf(sent)))).Length > 0;
    }
}
