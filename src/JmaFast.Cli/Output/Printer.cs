using System.Buffers;

namespace JmaFast.Cli;

/// <summary>Writes a command's result for one telegram, and says whether the telegram passed.</summary>
internal delegate bool Printer(Report report, TelegramSource source, IBufferWriter<byte> output);
