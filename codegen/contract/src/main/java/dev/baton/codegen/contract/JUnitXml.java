package dev.baton.codegen.contract;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Results as the XML that CI servers read. A check that was not exercised is a skipped test. */
public final class JUnitXml {
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private JUnitXml() {}

    public static void write(List<Result> results, Path file) throws IOException {
        Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        try (Writer text = Files.newBufferedWriter(file)) {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", "contract");
            xml.writeAttribute("tests", String.valueOf(results.size()));
            xml.writeAttribute(
                    "failures",
                    String.valueOf(Progress.with(Result.Outcome.FAILED, results).size()));
            xml.writeAttribute("errors", "0");
            xml.writeAttribute(
                    "skipped",
                    String.valueOf(
                            Progress.with(Result.Outcome.NOT_EXERCISED, results).size()));
            xml.writeAttribute(
                    "time", seconds(results.stream().map(Result::took).reduce(Duration.ZERO, Duration::plus)));
            for (Result result : results) {
                write(result, xml);
            }
            xml.writeEndDocument();
            xml.flush();
        } catch (XMLStreamException failure) {
            throw new IOException(failure);
        }
    }

    private static void write(Result result, XMLStreamWriter xml) throws XMLStreamException {
        xml.writeCharacters("\n  ");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", "contract." + result.kind());
        xml.writeAttribute("name", legal(result.name()));
        xml.writeAttribute("time", seconds(result.took()));
        if (result.outcome() == Result.Outcome.NOT_EXERCISED) {
            xml.writeEmptyElement("skipped");
            xml.writeAttribute("message", legal("Not exercised: " + result.detail()));
        } else if (result.outcome() == Result.Outcome.FAILED) {
            xml.writeStartElement("failure");
            xml.writeAttribute(
                    "message", legal(result.detail().lines().findFirst().orElse("")));
            xml.writeCharacters(legal(result.detail()));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private static String legal(String text) {
        return NOT_XML.matcher(text).replaceAll("?");
    }

    private static String seconds(Duration took) {
        return BigDecimal.valueOf(took.toMillis(), 3).toPlainString();
    }
}
