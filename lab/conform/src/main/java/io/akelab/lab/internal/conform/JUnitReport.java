package io.akelab.lab.internal.conform;

import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes results as JUnit XML, with a suite for each specification. */
public final class JUnitReport {
    private final XMLStreamWriter xml;

    private JUnitReport(XMLStreamWriter xml) {
        this.xml = xml;
    }

    /** A violation is a failure, an unknown outcome an error, and a case that does not apply is skipped. */
    public static String of(List<Result> results) {
        return of(results, Conformance.NOTICE);
    }

    public static String of(List<Result> results, String notice) {
        StringWriter text = new StringWriter();
        try {
            new JUnitReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).write(results, notice);
        } catch (XMLStreamException e) {
            throw new IllegalStateException("text in memory could not be written", e);
        }
        return text.toString();
    }

    private void write(List<Result> results, String notice) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        openSuite(0, "testsuites", "akelab conform", results);
        Map<String, List<Result>> suites = results.stream()
                .collect(Collectors.groupingBy(
                        result -> result.clause().substring(0, result.clause().lastIndexOf(' ')),
                        LinkedHashMap::new,
                        Collectors.toList()));
        for (Map.Entry<String, List<Result>> suite : suites.entrySet()) {
            openSuite(1, "testsuite", suite.getKey(), suite.getValue());
            for (Result result : suite.getValue()) {
                writeCase(result);
            }
            open(2, "system-out");
            xml.writeCharacters(notice);
            xml.writeEndElement();
            close(1);
        }
        close(0);
        xml.writeCharacters("\n");
        xml.close();
    }

    private void writeCase(Result result) throws XMLStreamException {
        open(2, "testcase");
        xml.writeAttribute("classname", result.clause());
        xml.writeAttribute("name", result.id());
        open(3, element(result));
        if (result.verdict() != Verdict.PASS) {
            xml.writeAttribute("message", printable(result.reason()));
        }
        xml.writeCharacters(printable(result.reason()));
        xml.writeEndElement();
        close(2);
    }

    private void openSuite(int depth, String element, String name, List<Result> results) throws XMLStreamException {
        open(depth, element);
        xml.writeAttribute("name", name);
        xml.writeAttribute("tests", String.valueOf(results.size()));
        xml.writeAttribute("failures", count(results, "failure"));
        xml.writeAttribute("errors", count(results, "error"));
        xml.writeAttribute("skipped", count(results, "skipped"));
    }

    private void open(int depth, String element) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(element);
    }

    private void close(int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeEndElement();
    }

    private static String count(List<Result> results, String element) {
        return String.valueOf(results.stream()
                .map(JUnitReport::element)
                .filter(element::equals)
                .count());
    }

    private static String element(Result result) {
        return switch (result.verdict()) {
            case PASS -> "system-out";
            case FAIL -> result.judged() ? "failure" : "error";
            case NOT_APPLICABLE -> "skipped";
        };
    }

    /** XML has no way to write most control characters. */
    private static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }
}
