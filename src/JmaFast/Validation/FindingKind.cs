namespace JmaFast;

/// <summary>The rule that a <see cref="TelegramFinding"/> is about. Later releases may add kinds.</summary>
public enum FindingKind
{
    /// <summary>An element occurs less often than it must.</summary>
    MissingElement,

    /// <summary>An element occurs more often than it may.</summary>
    SurplusElement,

    /// <summary>An element comes after one that it must come before.</summary>
    OutOfOrder,

    /// <summary>The dictionary has no such element in this place.</summary>
    UnknownElement,

    /// <summary>A required attribute is absent.</summary>
    MissingAttribute,

    /// <summary>The dictionary has no such attribute on this element.</summary>
    UnknownAttribute,

    /// <summary>An element that holds only elements has text.</summary>
    StrayText,

    /// <summary>A value is not of its base type.</summary>
    MalformedValue,

    /// <summary>
    /// A value is of its base type, but its view gives null for it: a time without an offset, or a number too large.
    /// </summary>
    UnreadableValue,

    /// <summary>A value is not in its enumeration, and matches none of its patterns.</summary>
    UnlistedValue,

    /// <summary>A value has more characters than its サイズ.</summary>
    TooLong,

    /// <summary><c>xsi:nil</c> is on an element that may not be nil, or on one that has content.</summary>
    BadNil,

    /// <summary><c>xsi:type</c> names an unknown type, or one that may not stand in for the element's own.</summary>
    BadType,

    /// <summary>A name is not that of the code beside it.</summary>
    WrongName,

    /// <summary>A <c>description</c> attribute disagrees with its element's value.</summary>
    WrongDescription,
}
