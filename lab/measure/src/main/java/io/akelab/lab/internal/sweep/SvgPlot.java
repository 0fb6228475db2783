package io.akelab.lab.internal.sweep;

import com.google.errorprone.annotations.FormatMethod;
import io.akelab.runtime.config.Variants;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Draws a sweep one column of a paper wide. Each series has a marker and a dash of its own, so the plot reads in grey,
 * and the colours are those of Okabe and Ito, which readers with a colour deficiency can tell apart.
 */
final class SvgPlot {
    private static final int WIDTH = 420;
    private static final int LEFT = 56;
    private static final int RIGHT = 408;
    private static final int TOP = 10;
    private static final int BOTTOM = 240;
    private static final int LEGEND_TOP = BOTTOM + 54;
    private static final int LEGEND_ROW = 16;
    private static final double WIDTH_INCHES = 3.5;

    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");
    private static final List<String> DASHES = List.of("none", "6 3", "2 2", "8 2 2 2");

    /** A circle, a square, two triangles and a diamond, each from its centre. */
    private static final List<String> MARKERS = List.of(
            "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z",
            "m-2.7-2.7h5.4v5.4h-5.4z",
            "m0-3.8l3.5 6.2h-7z",
            "m0-3.8l3.8 3.8-3.8 3.8-3.8-3.8z",
            "m0 3.8l3.5-6.2h-7z");

    private final SweepResult result;
    private final String xPath;
    private final XAxis xAxis;
    private final Scale yScale;
    private final double microsPerUnit;
    private final Map<String, List<Point>> series = new LinkedHashMap<>();
    private final StringBuilder svg = new StringBuilder();

    private SvgPlot(SweepResult result) {
        this.result = result;
        xPath = result.paths().get(0);
        xAxis = new XAxis(
                xPath, result.points().stream().map(this::xValue).distinct().toList());
        double highest = result.points().stream()
                .mapToDouble(point -> point.median().high())
                .max()
                .orElse(0);
        microsPerUnit = highest < 2_000 ? 1 : 1_000;
        yScale = Scale.covering(0, highest / microsPerUnit);
        result.points()
                .forEach(point -> series.computeIfAbsent(seriesName(point), name -> new ArrayList<>())
                        .add(point));
    }

    /** The first varied field is the horizontal axis, which is named by its path if {@code xLabel} is empty. */
    static String of(SweepResult result, String xLabel) {
        return new SvgPlot(result).draw(xLabel);
    }

    private String draw(String xLabel) {
        int height = LEGEND_TOP + LEGEND_ROW * series.size() + 8;
        String xTitle = (xLabel.isEmpty() ? xPath : xLabel) + (xAxis.unit.isEmpty() ? "" : " (" + xAxis.unit + ")");
        add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" width=\"%.2fin\" height=\"%.2fin\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">",
                WIDTH, height, WIDTH_INCHES, WIDTH_INCHES * height / WIDTH);
        add("<title>%s</title>", escape("Handover latency against " + xTitle));
        add("<desc>%s</desc>", escape(result.origin().toString()));
        add("<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>", WIDTH, height);
        drawAxes(xTitle);
        int index = 0;
        for (Map.Entry<String, List<Point>> each : series.entrySet()) {
            drawSeries(index++, each.getKey(), each.getValue());
        }
        add("<text x=\"%d\" y=\"%d\" font-size=\"10\" fill=\"#444\">%s</text>", LEFT, height - 6, escape(note()));
        add("</svg>");
        return svg.toString();
    }

    private void drawAxes(String xTitle) {
        for (double tick : yScale.ticks()) {
            double y = y(tick * microsPerUnit);
            add("<path d=\"M%d %.1fH%d\" stroke=\"#e0e0e0\" stroke-width=\"0.6\"/>", LEFT, y, RIGHT);
            add("<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>", LEFT - 6, y + 4, yScale.label(tick));
        }
        for (XAxis.Tick tick : xAxis.ticks) {
            add("<path d=\"M%.1f %dv4\" stroke=\"#000\"/>", x(tick.part()), BOTTOM);
            add(
                    "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>",
                    x(tick.part()), BOTTOM + 17, escape(tick.label()));
        }
        add("<path d=\"M%d %dV%dH%d\" fill=\"none\" stroke=\"#000\"/>", LEFT, TOP, BOTTOM, RIGHT);
        add(
                "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>",
                (LEFT + RIGHT) / 2, BOTTOM + 34, escape(xTitle));
        add(
                "<text transform=\"translate(14 %d) rotate(-90)\" text-anchor=\"middle\">Handover latency (%s)</text>",
                (TOP + BOTTOM) / 2, microsPerUnit == 1 ? "\u00b5s" : "ms");
    }

    private void drawSeries(int index, String name, List<Point> points) {
        String colour = COLOURS.get(index % COLOURS.size());
        String marker = MARKERS.get(index % MARKERS.size());
        String dash = DASHES.get(index % DASHES.size());
        // Without a scale, the series stand side by side at each value.
        double shift =
                xAxis.continuous ? 0 : (index - (series.size() - 1) / 2.0) * 0.6 / series.size() / xAxis.ticks.size();
        ToDoubleFunction<Point> across = point -> x(xAxis.part(xValue(point)) + shift);
        double legendY = LEGEND_TOP + LEGEND_ROW * index - 4;
        add("<g stroke=\"%s\" fill=\"none\" stroke-width=\"1.2\">", colour);
        if (xAxis.continuous) {
            add(
                    "<polyline stroke-dasharray=\"%s\" points=\"%s\"/>",
                    dash,
                    points.stream()
                            .sorted(Comparator.comparingDouble(across))
                            .map(point -> String.format(
                                    Locale.ROOT,
                                    "%.1f,%.1f",
                                    across.applyAsDouble(point),
                                    y(point.median().value())))
                            .collect(Collectors.joining(" ")));
            add("<path d=\"M%d %.1fh28\" stroke-dasharray=\"%s\"/>", LEFT, legendY, dash);
        }
        for (Point point : points) {
            Median median = point.median();
            double x = across.applyAsDouble(point);
            add(
                    "<path d=\"M%.1f %.1fh10m-5 0V%.1fm-5 0h10\" stroke-width=\"0.8\"/>",
                    x - 5, y(median.low()), y(median.high()));
            add("<path d=\"M%.1f %.1f%s\"/>", x, y(median.value()), marker);
        }
        add("<path d=\"M%d %.1f%s\"/>", LEFT + 14, legendY, marker);
        add("</g>");
        boolean weakened =
                points.stream().flatMap(point -> point.labels.stream()).anyMatch(Variants.Label::weakened);
        add(
                "<text x=\"%d\" y=\"%.1f\">%s</text>",
                LEFT + 36, legendY + 4, escape(name + (weakened ? " (weakened)" : "")));
    }

    private String note() {
        int fewest = result.points().stream()
                .mapToInt(point -> point.samples().size())
                .min()
                .orElse(0);
        return "Medians of " + (result.complete() ? "" : "at least ") + fewest
                + (fewest == 1 ? " handover" : " handovers")
                + (result.reachesConfidence()
                        ? ", with 95% confidence intervals"
                        : ", with the least and the greatest");
    }

    private String seriesName(Point point) {
        return Stream.concat(
                        Stream.of(point.curve.name()),
                        point.values.entrySet().stream().skip(1).map(value -> value.getKey() + " " + value.getValue()))
                .collect(Collectors.joining(", "));
    }

    private String xValue(Point point) {
        return point.values.getOrDefault(xPath, "");
    }

    private static double x(double part) {
        return LEFT + part * (RIGHT - LEFT);
    }

    private double y(double micros) {
        return BOTTOM - yScale.part(micros / microsPerUnit) * (BOTTOM - TOP);
    }

    @FormatMethod
    private void add(String element, Object... values) {
        svg.append(String.format(Locale.ROOT, element, values)).append('\n');
    }

    /** XML has no way to write a control character. */
    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cntrl}\\x{fffe}\\x{ffff}]", " ");
    }
}
