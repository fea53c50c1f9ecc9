using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using JmaFast.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>
/// Checks a UTF-8 document and fills the index. It runs the scan and the predicted reader in turn, and gives each tag at which
/// that one stops to the general reader, which is the other parts of this class.
/// </summary>
/// <remarks>
/// The general reader's methods give the offset after what they read, or <see cref="Failed"/> once they have set
/// <see cref="Error"/>.
/// </remarks>
internal sealed unsafe partial class DocumentReader
{
    private const int Failed = -1;

    // Enough for an early warning or a tsunami warning, so that the first real one after a warm-up allocates nothing.
    private const int FirstRows = 8192;

    private readonly TelegramIndex _index;
    private readonly Schema _schema;
    private readonly TelegramParserOptions _options;
    private readonly Scanner _scanner = new();
    private readonly NamespaceScope _scope;
    private readonly Frame[] _frames;
    private GrowableBuffer<Guesses> _guesses = new();
    private TelegramError _error;
    private int _depth;
    private int _stopAfter;

    public DocumentReader(TelegramIndex index, TelegramParserOptions options)
    {
        _index = index;
        _schema = index.Schema;
        _options = options;
        _scope = new NamespaceScope(index);
        _frames = new Frame[options.MaxDepth + 2];
        _frames[0].Tag = _schema.Tags.NoTag;
        _frames[0].ChildSlots = _schema.Tags.ChildSlots(Schema.NoType);
    }

    public ref readonly TelegramError Error => ref _error;

    public void Release()
    {
        _scanner.Release();
        _guesses.Release();
        _scope.Release();
        _attributes.Release();
        _sections.Release();
    }

    /// <summary>Reads the document from <paramref name="start"/>, which is after its declaration.</summary>
    /// <param name="document">The whole document.</param>
    /// <param name="start">Where to start.</param>
    /// <param name="stopAfter">The <see cref="Row.BitOf"/> the root's members after which to stop; 0 to read it all.</param>
    public bool TryRead(ReadOnlySpan<byte> document, int start, int stopAfter)
    {
        _stopAfter = stopAfter;
        _depth = 0;
        _scope.Reset();
        _index.Reset(document.Length);
        _index.Rows.Reserve(FirstRows);
        if (_guesses.Items.Length == 0)
        {
            _guesses.Free(_schema.Tags.Count)[.._schema.Tags.Count].Clear();
        }

        _sections.Reset(document.Length);
        _scanner.Reset(start, document.Length);
        KernelKind kernel = _options.Kernel ?? KernelChoice.For(document.Length);
        return kernel == KernelKind.Scalar ? TryRead<ScalarKernel>(document, start) : TryReadWithVectors(kernel, document, start);
    }

    // It is a method of its own so that a process's first parse need not load the vector types.
    private bool TryReadWithVectors(KernelKind kernel, ReadOnlySpan<byte> document, int start) => kernel switch
    {
        KernelKind.Vector512 => TryRead<Kernel512>(document, start),
        KernelKind.Vector256 => TryRead<Kernel256>(document, start),
        _ => TryRead<Kernel128>(document, start),
    };

    private bool TryRead<TKernel>(ReadOnlySpan<byte> document, int start)
        where TKernel : IKernel
    {
        int end = ReadProlog(document, start);
        end = end == Failed ? Failed : ReadRoot<TKernel>(document, end);
        end = end == Failed || _depth > 0 ? end : ReadEpilog(document, end);

        // A bad byte is the likelier cause of whatever went wrong at it or after it.
        int through = end == Failed ? (int)_error.Offset : end - 1;
        _scanner.CheckThrough<TKernel>(document, through);
        if (_scanner.Fault >= 0 && _scanner.Fault <= through && (end != Failed || _error.Kind != TelegramErrorKind.NotATelegram))
        {
            FailOnByte(document, _scanner.Fault);
            return false;
        }

        if (end == Failed || (_scanner.SawUnusualText && !TryResolveText(document[..end])))
        {
            return false;
        }

        _index.DocumentLength = end;
        _index.IsHeaderOnly = _depth > 0;
        return true;
    }

    private int ReadRoot<TKernel>(ReadOnlySpan<byte> document, int at)
        where TKernel : IKernel
    {
        do
        {
            if (_depth == 1 && _stopAfter != 0 && (_frames[1].Children & _stopAfter) == _stopAfter)
            {
                CloseRow(document, ref _frames[1], at, at);
                break;
            }

            at = NextTag<TKernel>(document, at);
            at = at == Failed ? Failed : ReadMarkup(document, at);
        }
        while (at != Failed && _depth > 0);

        return at;
    }

    /// <summary>
    /// Reads all the predicted tags from <paramref name="from"/> on, and gives the offset of the first other one.
    /// </summary>
    private int NextTag<TKernel>(ReadOnlySpan<byte> document, int from)
        where TKernel : IKernel
    {
        Scanner scanner = _scanner;
        int[] tags = scanner.Tags;
        while (true)
        {
            int next = scanner.Next;
            int count = scanner.Count;
            while (next < count && tags[next] < from)
            {
                next++;
            }

            int last = count - 1;
            int lastReadable =
                document.Length - (_scope.TablesWithPrefix == 0 ? PredictedReader.ReadAhead : PredictedReader.PrefixedReach);
            while (last > next && tags[last] > lastReadable)
            {
                last--;
            }

            if (last > next && _depth < _options.MaxDepth && _options.MaxAttributes >= PredictedReader.MaxAttributes)
            {
                next = ReadPredicted<TKernel>(document, next, last);
            }

            scanner.Next = next;
            if (count - next <= Scanner.MostCarried && !scanner.IsDone)
            {
                scanner.ScanChunk<TKernel>(document);
            }
            else
            {
                return next < count ? tags[next] : Truncated(document);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadPredicted<TKernel>(ReadOnlySpan<byte> document, int next, int last)
        where TKernel : IKernel
    {
        // The shortest row is "<a>", and an element has only so many attributes.
        _index.Rows.Reserve(
            Math.Min((_scanner.Tags[last] - _scanner.Tags[next]) / 3, (last - next) * (PredictedReader.MaxAttributes + 1)) + 1);
        fixed (byte* bytes = document)
        fixed (int* tags = _scanner.Tags)
        fixed (Row* rows = _index.Rows.Items)
        fixed (Guesses* guesses = _guesses.Items)
        fixed (Frame* frames = _frames)
        {
            var reader = new PredictedReader
            {
                Document = bytes,
                LastWideLoad = (nuint)Math.Max(0, document.Length - BlockScan.BlockSize),
                Next = tags + next,
                Rows = rows,
                FreeRow = rows + _index.Rows.Count,
                Frame = frames + _depth,
                LastFrame = frames + _options.MaxDepth - 1,
                GrantedBits = PredictedReader.GrantedBitsIn(_scope.Bits),
                Guesses = (byte*)guesses,
                NoTag = _schema.Tags.NoTag,
            };

            // No tag starts one byte before a '<', so the reader stops at that offset without having to count.
            tags[last]--;
            Run<TKernel>(ref reader, document, frames);
            tags[last]++;
            _index.Rows.Count = (int)(reader.FreeRow - rows);
            _depth = (int)(reader.Frame - frames);
            return (int)(reader.Next - tags);
        }
    }

    // The root's end is left to the general reader, and so are the tags of its children if the parse is to
    // stop after one of them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Run<TKernel>(ref PredictedReader reader, ReadOnlySpan<byte> document, Frame* frames)
        where TKernel : IKernel
    {
        if (reader.Frame == frames
            && (_stopAfter != 0
                || !reader.TryOpenDeclaring<TKernel>(document, _schema.Tags.ChildSlots(Schema.DocumentType), _scope)))
        {
            return;
        }

        do
        {
            if (_scope.TablesWithPrefix == 0)
            {
                TKernel.Read(ref reader);
            }
            else
            {
                reader.RunPrefixed<TKernel>(_scope);
            }
        }
        while (reader.Document[*reader.Next + 1] == '/'
            ? reader.Frame > frames + (_stopAfter == 0 ? 1 : 2) && reader.TryCloseDeclaring<TKernel>(_scope)
            : reader.Document[*reader.Next + 1] != '<'
                && reader.TryOpenDeclaring<TKernel>(document, reader.Frame->Slots(reader.NoTag), _scope));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryResolveText(ReadOnlySpan<byte> document)
    {
        if (!ContentCheck.TryCheck(document, _scanner.Specials, _sections.Written, ref _error))
        {
            return false;
        }

        TextRewriter.Rewrite(_index, document, _scanner.Specials, _scanner.CarriageReturns);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Fail(
        TelegramErrorKind kind, string cause, int at, ReadOnlySpan<byte> first = default, ReadOnlySpan<byte> second = default)
    {
        _error = new TelegramError(kind, cause, at, first, second);
        return Failed;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int FailLimit(TelegramErrorKind kind, string cause, int at, int limit)
    {
        _error = TelegramError.OverLimit(kind, cause, at, limit);
        return Failed;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FailOnByte(ReadOnlySpan<byte> document, int at) => _error = PlainText.DescribeFault(document, at);

    /// <summary>Reports bad syntax, which at the very end of the input is truncation.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Malformed(ReadOnlySpan<byte> document, string cause, int at, ReadOnlySpan<byte> name = default) =>
        EndsInsideName(document[at..]) ? Truncated(document) : Fail(TelegramErrorKind.MalformedXml, cause, at, name);

    private static bool EndsInsideName(ReadOnlySpan<byte> rest) =>
        Rune.DecodeFromUtf8(rest is [(byte)':', ..] ? rest[1..] : rest, out _, out _) == OperationStatus.NeedMoreData;

    private int Truncated(ReadOnlySpan<byte> document) =>
        Fail(TelegramErrorKind.Truncated, "The telegram is cut off: the input ends before its last end tag.", document.Length);
}
