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

    /// <summary>
    /// <c>JL</c> or <c>jL</c>, from J-Alert. Its layout is not known, so the whole payload is passed on as a raw frame.
    /// </summary>
    JAlert,
}
