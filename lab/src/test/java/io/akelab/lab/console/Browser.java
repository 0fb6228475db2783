package io.akelab.lab.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Debian's Chromium, headless. Screenshots go to target/screenshots. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final int MOST_TABS = 200;

    private final ChromeDriver driver;
    private final Path downloads;

    Browser(Path downloads) {
        this.downloads = downloads;
        ChromeOptions options = new ChromeOptions()
                .setBinary("/usr/bin/chromium")
                .addArguments(
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking")
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                downloads.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1));
        // A lab beyond loopback has a certificate of its own authority.
        options.setAcceptInsecureCerts(true);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(new File("/usr/bin/chromedriver"))
                        .build(),
                options);
        resize(1440, 900);
    }

    void open(String url) {
        driver.get(url);
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of(
                        "width",
                        width,
                        "height",
                        height,
                        "deviceScaleFactor",
                        1,
                        "mobile",
                        false)); // The page fits its charts when it is next drawn.
        driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
    }

    void colours(String scheme) {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    Object script(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /** The text of all that matches, a line each. */
    String text(String selector) {
        return (String) script(
                "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent).join('\\n')",
                selector);
    }

    long count(String selector) {
        return (Long) script("return document.querySelectorAll(arguments[0]).length", selector);
    }

    void awaitText(String selector, String part) {
        await(
                () -> text(selector).contains(part),
                () -> selector + " to show '" + part + "', but it shows '" + text(selector) + "'");
    }

    /** Clicks the button that has this name for a screen reader, or this text. */
    void click(String name) {
        String path =
                "//*[(@role='button' or self::button) and not(@aria-disabled='true') and (starts-with(@aria-label, \"%s\") or text()=\"%s\")]"
                        .formatted(name, name);
        await(() -> tryClick(By.xpath(path)), () -> "a button '" + name + "'");
    }

    private boolean tryClick(By button) {
        try {
            driver.findElement(button).click();
            return true;
        } catch (org.openqa.selenium.NoSuchElementException
                | org.openqa.selenium.StaleElementReferenceException redrawn) {
            return false;
        }
    }

    /** Reaches a button with the Tab key alone, and presses Enter. */
    void tabToAndPress(String name) {
        await(() -> count("#network [aria-disabled=true]") == 0, () -> "the last order to end");
        for (int tabs = 0; !focused().startsWith(name); tabs++) {
            assertThat(tabs).as("presses of Tab in search of '%s'", name).isLessThan(MOST_TABS);
            type(Keys.TAB);
        }
        type(Keys.ENTER);
    }

    String focused() {
        return String.valueOf(script("return document.activeElement.getAttribute('aria-label')"));
    }

    void type(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Sets a field as choosing or typing would. */
    void fill(String id, String value) {
        script(
                "const field = document.getElementById(arguments[0]); field.value = arguments[1]; field.dispatchEvent(new Event('change'))",
                id,
                value);
    }

    String download(String button, String file) throws IOException {
        click(button);
        Path saved = downloads.resolve(file);
        await(() -> saved.toFile().length() > 0, () -> "the download of " + file);
        return Files.readString(saved);
    }

    /** Picks a file in the page's Open dialogue. */
    void upload(Path file) {
        driver.findElement(By.id("file")).sendKeys(file.toString());
    }

    /** The size of an element's text on the screen, in pixels, after the scaling of its chart. */
    double textSize(String selector) {
        return ((Number) script(
                        "const text = document.querySelector(arguments[0]); return parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a",
                        selector))
                .doubleValue();
    }

    /** Whether all of a chart is in view. */
    boolean showsWhole(String id) {
        return (Boolean) script(
                "const chart = document.getElementById(arguments[0]); return chart.scrollWidth <= chart.clientWidth && chart.scrollHeight <= chart.clientHeight + 1",
                id);
    }

    /** Saves the page at the widths of a laptop and of a desktop, and demands that axe-core finds nothing at either. */
    void review(String name) throws IOException {
        for (int width : new int[] {1280, 1920}) {
            resize(width, width == 1280 ? 800 : 1080);
            assertThat(accessibilityFindings())
                    .as("what axe-core finds in %s at %d pixels", name, width)
                    .isEmpty();
            assertThat(script("return document.documentElement.scrollWidth <= innerWidth"))
                    .as("%s fits %d pixels", name, width)
                    .isEqualTo(true);
            screenshot(name + "-" + width);
        }
        resize(1440, 900);
    }

    private String accessibilityFindings() throws IOException {
        try (InputStream axe = requireNonNull(Browser.class.getResourceAsStream("/axe.min.js"))) {
            if (script("return typeof axe").equals("undefined")) {
                script(new String(axe.readAllBytes(), UTF_8));
            }
        }
        return String.valueOf(driver.executeAsyncScript("""
        axe.run().then(
          found => arguments[0](found.violations.map(each => `${each.impact} ${each.id}: ${each.nodes.map(node => node.target)}`).join("; ")),
          error => arguments[0](String(error)));
        """));
    }

    void screenshot(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                driver.getScreenshotAs(OutputType.BYTES));
    }

    /** What the page has logged since the last call: exceptions, failed requests and breaches of its security policy. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    private void await(BooleanSupplier condition, Supplier<String> awaited) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("waited in vain for " + awaited.get() + "; the page logged " + errors());
            }
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
    }

    @Override
    public void close() {
        driver.quit();
    }
}
