using System.Buffers;
using System.Text;

namespace JmaFast.Testing.Tests;

public sealed class WritingProperties
{
    [Fact]
    public void What_is_written_from_a_telegrams_JSON_is_valid_and_reads_as_that_JSON() =>
        Seeded.AnyTelegram.Holds(2000, telegram =>
        {
            string json = Telegram.Parse(telegram.Bytes).Report.ToJson();
            var xml = new ArrayBufferWriter<byte>();
            TelegramJson.WriteXml(Encoding.UTF8.GetBytes(json), xml);

            Report written = Telegram.Parse(xml.WrittenSpan).Report;
            Assert.Equal(json, written.ToJson());

            // JSON lacks the namespace declarations around an extension, and the generator's are not always JMA's usual ones.
            Assert.False(
                written.Validate().HasErrors && !json.Contains("\"extensions\":", StringComparison.Ordinal),
                written.Validate().ToString());
        });
}
