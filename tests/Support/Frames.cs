using System.Globalization;
using static JmaFast.TestSupport.Wire;

namespace JmaFast.TestSupport;

/// <summary>Frames of the JMA socket procedure, written out apart from the code under test.</summary>
internal static class Frames
{
    public const string HealthCheck = "00000003ENchk";
    public const int NotXml = 0, Plain = 1, InGzip = 2, InZip = 3;

    public static byte[] Frame(string type, byte[] payload, int lengthError = 0) =>
        [.. Bytes((payload.Length + lengthError).ToString("D8", CultureInfo.InvariantCulture) + type), .. payload];

    /// <summary>
    /// A control header with sequence number 0x54321, sender 0x01020304 and receiver 0x05060708, then the heading and the body.
    /// </summary>
    public static byte[] Payload(
        byte[] body,
        int format = Plain,
        string heading = "\nVXSE51 RJTD 010203",
        bool statesLength = true,
        bool isTest = true,
        bool isResent = true) =>
        [
            0x15,
            0xF5,
            0x43,
            0x21,
            (byte)((isTest ? 0x50 : 0x40) | (format << 2)),
            0,
            0,
            0,
            (byte)(isResent ? 0x80 : 0),
            (byte)(statesLength ? heading.Length : 0),
            0xAB,
            0xCD,
            1,
            2,
            3,
            4,
            5,
            6,
            7,
            8,
            .. Bytes(heading),
            .. body,
        ];

    public static byte[] Checkpoint(string id, int lengthError = 0) => Frame("bI", Payload(Telegram(id)), lengthError);

    public static byte[] ReplyTo(byte[] frame) => [.. "00000033ENACK"u8, .. frame[..30]];
}
