using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast;

/// <remarks><c>JsonSerializer</c> writes it as <see cref="TelegramJson.ToJson(Report)"/> does, and cannot read it back.</remarks>
[JsonConverter(typeof(TelegramJsonConverter))]
public sealed partial class Telegram;
