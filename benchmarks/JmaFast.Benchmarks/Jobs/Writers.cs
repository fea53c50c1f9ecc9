using System.Buffers;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using JmaFast.CompilerServices;

namespace JmaFast.Benchmarks;

/// <summary>
/// The sides that write a telegram as UTF-8. Each goes through the same tree of members, whose values are strings.
/// </summary>
internal static class Writers
{
    /// <summary>It makes the calls that the generated writers' methods consist of.</summary>
    public static Side JmaFast { get; } = Side.OfOne(Side.Ours, bytes =>
    {
        (Member root, TelegramWriter writer, ArrayBufferWriter<byte> output) = (Member.Read(bytes), new(), new());
        void Write()
        {
            WriteInside(WriterCursor.Start(writer, GeneratedSchema.Instance, root.Id), root);
            output.ResetWrittenCount();
            writer.Finish(output);
        }

        Write();
        RequireSame(bytes, output.WrittenSpan.ToArray());
        return Write;
    });

    /// <summary>
    /// A new XmlWriter for each telegram, with its default checks. It is told no namespace that an element inherits.
    /// </summary>
    public static Side XmlWriter { get; } = Side.OfOne("XmlWriter", bytes => ByXmlWriter(bytes, isKept: false));

    /// <summary>One XmlWriter writes every telegram as a fragment, without its declaration. That spares it its buffers.</summary>
    public static Side KeptXmlWriter { get; } = Side.OfOne("One XmlWriter for all", bytes => ByXmlWriter(bytes, isKept: true));

    private static Action ByXmlWriter(byte[] bytes, bool isKept)
    {
        (Member root, MemoryStream output) = (Member.Read(bytes), new());
        var settings =
            new XmlWriterSettings
            {
                Encoding = new UTF8Encoding(false),
                ConformanceLevel = isKept ? ConformanceLevel.Fragment : ConformanceLevel.Document,
            };
        XmlWriter? kept = isKept ? System.Xml.XmlWriter.Create(output, settings) : null;
        void Write()
        {
            output.SetLength(0);
            using XmlWriter? fresh = isKept ? null : System.Xml.XmlWriter.Create(output, settings);
            WriteWhole(kept ?? fresh!, root);
            kept?.Flush();
        }

        Write();
        RequireSame(bytes, output.ToArray());
        return Write;
    }

    private static void WriteInside(WriterCursor element, in Member member)
    {
        foreach (ref readonly Member attribute in member.Attributes.AsSpan())
        {
            element.Attribute(attribute.Id, attribute.Value);
        }

        if (member.Value is not null)
        {
            element.Value(member.Value);
        }

        foreach (ref readonly Member child in member.Children.AsSpan())
        {
            if (child.IsSimple)
            {
                element.Element(child.Id, child.Value);
            }
            else
            {
                WriteInside(element.Child(child.Id), child);
            }
        }
    }

    private static void WriteWhole(XmlWriter writer, in Member member)
    {
        writer.WriteStartElement(member.Name, member.NewNamespace);
        foreach (ref readonly Member attribute in member.Attributes.AsSpan())
        {
            writer.WriteAttributeString(attribute.Name, attribute.Value);
        }

        if (member.Value is not null)
        {
            writer.WriteString(member.Value);
        }

        foreach (ref readonly Member child in member.Children.AsSpan())
        {
            if (child.IsSimple)
            {
                writer.WriteElementString(child.Name, child.NewNamespace, child.Value);
            }
            else
            {
                WriteWhole(writer, child);
            }
        }

        writer.WriteEndElement();
    }

    private static void RequireSame(byte[] original, byte[] written)
    {
        static IEnumerable<string> ValuesOf(byte[] xml) => XElement.Load(new MemoryStream(xml)).Descendants().Select(each =>
            $"{each.Name} {string.Concat(each.Attributes().Where(one => !one.IsNamespaceDeclaration))} "
            + $"{(each.HasElements ? "" : each.Value.Trim())}");
        if (!ValuesOf(original).SequenceEqual(ValuesOf(written)))
        {
            throw new InvalidOperationException("Other values were written than the telegram has.");
        }
    }

    private readonly record struct Member(
        int Id, string Name, string? NewNamespace, string? Value, bool IsSimple, Member[] Attributes, Member[] Children)
    {
        public static Member Read(byte[] telegram) => Of(Telegram.Parse(telegram).Report.AsElement(), "");

        private static Member Of(TelegramElement element, string inherited)
        {
            (string uri, List<Member> attributes, List<Member> children) = (string.Intern(element.Namespace), [], []);
            foreach (TelegramAttribute attribute in element.Attributes)
            {
                attributes.Add(new(attribute.Node.Member, string.Intern(attribute.Name), null, attribute.Value, true, [], []));
            }

            foreach (TelegramElement child in element.Children)
            {
                children.Add(Of(child, uri));
            }

            string? value = element.Type is { Content: null } ? null : element.Text.ToString();
            return new(
                element.Node.Member,
                string.Intern(element.Name),
                uri == inherited ? null : uri,
                value,
                element.Type is null,
                [.. attributes],
                [.. children]);
        }
    }
}
