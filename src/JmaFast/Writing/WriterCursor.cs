using System.ComponentModel;
using System.Runtime.CompilerServices;
using JmaFast.Writing;

namespace JmaFast.CompilerServices;

/// <summary>An element that is being written: the one field of every generated writer. Members are given by their ids.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct WriterCursor
{
    /// <summary>The <see cref="Addition"/> of an element whose members are in the schema of its document.</summary>
    internal const int Usual = 0;

    /// <summary>The <see cref="Addition"/> of an element that lies inside an addition.</summary>
    internal const int Inside = -1;

    private readonly DocumentWriter? _writer;

    // With one word beside the reference, a cursor is passed and returned in registers.
    private readonly long _key;

    internal WriterCursor(DocumentWriter writer, int depth, int serial, int addition = Usual)
    {
        _writer = writer;
        _key = ((long)serial << 32) | (uint)(addition << 8) | (uint)depth;
    }

    /// <summary>The element, untyped.</summary>
    public TelegramElementWriter Untyped => new(this);

    internal DocumentWriter Writer =>
        _writer ?? throw new InvalidOperationException("This writer is a default value, and belongs to no telegram.");

    internal int Depth => (byte)_key;

    internal int Serial => (int)(_key >> 32);

    /// <summary>
    /// The writer's number for the addition whose global elements are the members, from 1, or one of the two constants.
    /// </summary>
    internal int Addition => (int)_key >> 8;

    /// <summary>Starts a document with one of a schema's roots.</summary>
    public static WriterCursor Start(TelegramWriter writer, Schema schema, int root)
    {
        ArgumentNullException.ThrowIfNull(writer);
        return writer.Document.Start(TypePlan.Of(schema, Schema.DocumentType).MemberOf(root));
    }

    /// <summary>The same element, with the global elements of an addition's schema as its members.</summary>
    public static WriterCursor AdditionsOf(TelegramElementWriter host, Schema schema) =>
        new(host.Cursor.Writer, host.Cursor.Depth, host.Cursor.Serial, host.Cursor.Writer.NumberOfAddition(schema));

    /// <summary>Opens a child of a dictionary type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WriterCursor Child(int member) => Writer.Child(this, member);

    /// <summary>Writes a child that holds a simple value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WriterCursor Element(int member, scoped TelegramValue value)
    {
        Writer.Element(this, member, value);
        return this;
    }

    /// <summary>Writes an attribute.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WriterCursor Attribute(int member, scoped TelegramValue value)
    {
        Writer.Attribute(this, member, value);
        return this;
    }

    /// <summary>Writes the element's own value.</summary>
    public void Value(scoped TelegramValue value) => Writer.Value(this, value);

    /// <summary>The element as a writer of another assembly.</summary>
    public T As<T>()
        where T : IWriter<T> => T.Create(this);
}

/// <summary>A generated writer.</summary>
/// <typeparam name="TSelf">The writer's own type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IWriter<TSelf>
    where TSelf : IWriter<TSelf>
{
    /// <summary>The writer of an element of its type.</summary>
    static abstract TSelf Create(WriterCursor cursor);
}
