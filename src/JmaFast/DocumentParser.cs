using System.Buffers;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.CompilerServices;

/// <summary>Parses documents of any <see cref="Schema"/>. Each dictionary set's parser class wraps one.</summary>
/// <remarks>
/// An error is hundreds of bytes, and a method clears the room for each one that it names on every call. So the private methods
/// write one only on failure, and build it out of line.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DocumentParser : IDisposable
{
    private const int Idle = 0;
    private const int Parsing = 1;
    private const int Disposed = 2;

    private readonly TelegramParserOptions _options;
    private readonly TelegramIndex _index;
    private readonly InputDecoder _input;
    private readonly DocumentReader _reader;
    private readonly int _rootType = Schema.NoType;
    private int _state;

    /// <summary>Creates a parser.</summary>
    public DocumentParser(Schema schema, TelegramParserOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(schema);
        _options = options ?? TelegramParserOptions.Default;
        _index = new TelegramIndex(schema);
        _input = new InputDecoder(_options.MaxSize);
        _reader = new DocumentReader(_index, _options);
    }

    /// <summary>Creates a parser that refuses every root but those of one type.</summary>
    public DocumentParser(Schema schema, int rootType, TelegramParserOptions? options)
        : this(schema, options) => _rootType = rootType;

    /// <inheritdoc cref="InputDecoder.Decoded"/>
    internal ReadOnlyMemory<byte> Decoded => _input.Decoded;

    /// <summary>The index of the last document.</summary>
    internal TelegramIndex Index => _index;

    /// <inheritdoc cref="DocumentReader.HasSections"/>
    internal bool HasSections => _reader.HasSections;

    /// <summary>Parses a document, or says why it cannot. Every node of an earlier parse expires.</summary>
    public bool TryParse(ReadOnlySpan<byte> input, out Node root, out TelegramError error) =>
        TryParse(input, stopAfter: 0, out root, out error);

    /// <inheritdoc cref="TryParse(ReadOnlySpan{byte}, out Node, out TelegramError)"/>
    public bool TryParse(ReadOnlySequence<byte> input, out Node root, out TelegramError error) =>
        TryParse(input, stopAfter: 0, out root, out error);

    /// <summary>Releases the buffers. Every node of this parser expires.</summary>
    public void Dispose()
    {
        int state = Interlocked.CompareExchange(ref _state, Disposed, Idle);
        if (state == Parsing)
        {
            throw Unavailable(state);
        }

        if (state == Idle)
        {
            Release();
        }
    }

    /// <summary>Makes every node of the last parse expire, for a caller that is about to reuse the input's memory.</summary>
    internal void Expire() => _index.Expire();

    internal bool TryParse(ReadOnlySequence<byte> input, int stopAfter, out Node root, out TelegramError error)
    {
        if (input.IsSingleSegment)
        {
            return TryParse(input.FirstSpan, stopAfter, out root, out error);
        }

        error = default;
        Enter();
        try
        {
            root = default;
            return _input.TryJoin(input, out ReadOnlySpan<byte> joined, ref error)
                && Read(joined, stopAfter, out root, ref error);
        }
        catch (OutOfMemoryException)
        {
            return RefuseForMemory(out root, ref error);
        }
        finally
        {
            Volatile.Write(ref _state, Idle);
        }
    }

    /// <summary>
    /// Parses a document. With <paramref name="stopAfter"/>, stops once the root has the members with those bits.
    /// </summary>
    internal bool TryParse(ReadOnlySpan<byte> input, int stopAfter, out Node root, out TelegramError error)
    {
        error = default;
        Enter();
        try
        {
            _input.Reset(input.Length);
            return Read(input, stopAfter, out root, ref error);
        }
        catch (OutOfMemoryException)
        {
            return RefuseForMemory(out root, ref error);
        }
        finally
        {
            Volatile.Write(ref _state, Idle);
        }
    }

    private static InvalidOperationException Unavailable(int state) => state == Disposed
        ? new ObjectDisposedException(nameof(TelegramParser))
        : new InvalidOperationException("The parser is in use on another thread. Give each thread its own parser.");

    // The readers write through pointers, so two threads inside one parser could corrupt memory.
    private void Enter()
    {
        int state = Interlocked.CompareExchange(ref _state, Parsing, Idle);
        if (state != Idle)
        {
            throw Unavailable(state);
        }

        _index.Expire();
    }

    private bool Read(ReadOnlySpan<byte> input, int stopAfter, out Node root, scoped ref TelegramError error)
    {
        root = default;
        if (!_input.TryDecode(input, out ReadOnlySpan<byte> document, out int start, ref error))
        {
            return false;
        }

        if (!_reader.TryRead(document, start, stopAfter))
        {
            return RefuseSyntax(document, ref error);
        }

        var node = new Node(document, _index);
        if (_rootType != Schema.NoType && _index.Schema.MemberEntries[node.Member].Type != _rootType)
        {
            return RefuseRoot(node, ref error);
        }

        // Only a telegram with something unknown in it can be the draft, so the usual one pays nothing for the question.
        if (_index.Details.Count > 0 && Draft09Mark.Refuses(node.Element, ref error))
        {
            return false;
        }

        root = node;
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool RefuseSyntax(ReadOnlySpan<byte> document, ref TelegramError error)
    {
        error = _reader.Error.LocatedIn(document);
        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool RefuseRoot(Node root, ref TelegramError error)
    {
        error = new TelegramError(
            TelegramErrorKind.NotATelegram,
            "The root element <{0}> is not the one that this parser reads.",
            root.Element.Offset,
            root.Element.Name.Span).LocatedIn(root.Document);
        return false;
    }

    // Tiny elements can need an index ten times the telegram's size. One such telegram must not end the process.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool RefuseForMemory(out Node root, scoped ref TelegramError error)
    {
        Release();
        root = default;
        error = new TelegramError(
            TelegramErrorKind.TooLarge,
            "The telegram needs more memory than the process may use. A lower MaxSize refuses it sooner.",
            0);
        return false;
    }

    private void Release()
    {
        _reader.Release();
        _index.Release();
        _input.Release();
    }
}
