using JmaFast.CompilerServices;

namespace JmaFast;

/// <summary>
/// Writes an element's members by name. This is how to write what the dictionary does not have, or a number
/// or time as exact text.
/// </summary>
public readonly struct TelegramElementWriter
{
    internal TelegramElementWriter(WriterCursor cursor) => Cursor = cursor;

    internal WriterCursor Cursor { get; }

    /// <summary>Opens a child.</summary>
    /// <param name="name">Its name, without a prefix.</param>
    /// <param name="namespace">
    /// Its namespace URI, which is needed for an element that the dictionary does not have here. Inside such an element, the
    /// default is that element's own.
    /// </param>
    /// <exception cref="TelegramWriteException">
    /// The name is unknown and has no namespace, or the child may not come here.
    /// </exception>
    public TelegramElementWriter Child(string name, string? @namespace = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        return new(Cursor.Writer.Child(Cursor, name, @namespace));
    }

    /// <summary>Writes an attribute, whether the dictionary has it or not. Null leaves it out.</summary>
    /// <exception cref="TelegramWriteException">
    /// The attribute is there already, or the element has its value or a child.
    /// </exception>
    public TelegramElementWriter Attribute(string name, scoped TelegramValue value)
    {
        ArgumentNullException.ThrowIfNull(name);
        Cursor.Writer.Attribute(Cursor, name, value);
        return this;
    }

    /// <summary>Writes the element's value, which is not checked against its type.</summary>
    /// <exception cref="TelegramWriteException">
    /// A required attribute is missing, or the element has its value or a child.
    /// </exception>
    public void Value(scoped TelegramValue value) => Cursor.Value(value);

    /// <summary>Marks the element with <c>xsi:nil</c>, in place of its value or children.</summary>
    /// <exception cref="TelegramWriteException">
    /// The dictionary does not let it be nil, or it has its value or a child.
    /// </exception>
    public void Nil() => Cursor.Writer.Nil(Cursor);
}
