namespace JmaFast.Sources;

/// <summary>The type of a frame of the socket procedure.</summary>
public enum FrameType
{
    /// <summary>The bytes are no frame.</summary>
    None,

    /// <summary><c>AN</c> or <c>aN</c>.</summary>
    Text,

    /// <summary><c>BI</c> or <c>bI</c>.</summary>
    Binary,

    /// <summary><c>FX</c> or <c>fX</c>.</summary>
    Fax,

    /// <summary><c>EN</c>.</summary>
    Control,
}
