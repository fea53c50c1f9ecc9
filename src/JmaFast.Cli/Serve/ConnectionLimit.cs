using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http;

namespace JmaFast.Cli;

/// <summary>
/// Limits the HTTP connections by closing the one that has been idle for longest. Kestrel's own limit refuses the newcomer, which
/// lets anyone who can reach the port shut the captions out, even without the token.
/// </summary>
internal sealed class ConnectionLimit
{
    public const int MostConnections = 2000;

    // The one that has gone longest without starting a request comes first.
    private readonly LinkedList<Connection> _connections = new();

    public ConnectionDelegate Admit(ConnectionDelegate next) => async context =>
    {
        var own = new LinkedListNode<Connection>(new(context));
        context.Features.Set(own);
        lock (_connections)
        {
            if (_connections.Count == MostConnections)
            {
                Connection idlest = _connections.FirstOrDefault(each => !each.IsAnswering) ?? _connections.First!.Value;
                _connections.Remove(idlest);
                idlest.Context.Abort();
            }

            _connections.AddLast(own);
        }

        try
        {
            await next(context);
        }
        finally
        {
            lock (_connections)
            {
                own.List?.Remove(own);
            }
        }
    };

    public async Task NoteRequestAsync(HttpContext request, RequestDelegate next)
    {
        LinkedListNode<Connection> own = request.Features.Get<LinkedListNode<Connection>>()!;
        lock (_connections)
        {
            own.Value.IsAnswering = true;
            if (own.List is not null)
            {
                _connections.Remove(own);
                _connections.AddLast(own);
            }
        }

        try
        {
            await next(request);
        }
        finally
        {
            own.Value.IsAnswering = false;
        }
    }

    private sealed class Connection(ConnectionContext context)
    {
        public ConnectionContext Context => context;

        public bool IsAnswering { get; set; }
    }
}
