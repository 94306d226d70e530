package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.mvconceal.sequences.SharedFiles;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.results.Numbers;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Works a report in headless Chromium, and leaves screenshots in target/screenshots. */
class ReportBrowserTest extends ClipFixture {
    private static final Path BROWSER = Path.of("/usr/bin/chromium");
    private static final Path DRIVER = Path.of("/usr/bin/chromedriver");

    private ChromeDriver browser;

    @Test
    void theViewerWorksOfflineWithoutErrors() throws IOException {
        if (!Files.isExecutable(BROWSER) || !Files.isExecutable(DRIVER)) {
            SharedFiles.missing("chromium and chromium-driver are not installed");
        }
        compareWithOriginals(
                "--loss mb:10% --loss mb:25% --methods copy,wpa,obma --seeds 1-2", "--name", "</script><b>", "-o", out);
        browser = start();
        try {
            browser.get(out.resolve("report.html").toUri().toString());
            assertThat(browser.findElement(By.tagName("h1")).getText()).isEqualTo("</script><b>");
            opensAtTheWorstPictureWithItsExactSamples(out);
            savesThePictureAndAStripOfOneCrop();
            everyControlChangesThePicture();
            choose("condition", "1");
            assertThat(browser.findElements(By.cssSelector("[data-condition]")))
                    .map(WebElement::isDisplayed)
                    .containsExactly(false, true);
            assertThat(browser.executeScript(
                            "return document.images.length > 5 && [...document.images].every(i => i.naturalWidth > 0)"))
                    .isEqualTo(true);
            fitsAScreen("laptop", 1366);
            fitsAScreen("phone", 390);

            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
            assertThat(requests())
                    .anyMatch(url -> url.endsWith("report.html"))
                    .allMatch(url -> url.startsWith("data:") || url.endsWith("report.html"));
        } finally {
            browser.quit();
        }
    }

    private static ChromeDriver start() {
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        ChromeOptions options = new ChromeOptions()
                .setBinary(BROWSER.toFile())
                .addArguments(
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-component-update",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--window-size=1366,900");
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        // With the driver named, Selenium looks for none on the network.
        ChromeDriver driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(DRIVER.toFile())
                        .build(),
                options);
        driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
        return driver;
    }

    private void opensAtTheWorstPictureWithItsExactSamples(Path out) throws IOException {
        Map<String, String> worst = Cli.rows(out.resolve("frames.csv")).stream()
                .filter(row -> row.get("loss").equals("mb:25%")
                        && row.get("method").equals("obma")
                        && row.get("seed").equals("1"))
                .min(Comparator.comparingDouble(row -> Double.parseDouble(row.get("psnr_y"))))
                .orElseThrow();
        canvas();
        assertThat(List.of(
                        element("view").getDomProperty("value"),
                        element("frame").getDomProperty("value")))
                .containsExactly(worst.get("view"), worst.get("frame"));
        choose("right", "obma");
        canvas();
        assertThat(element("right-tag").getText())
                .isEqualTo("obma · " + Numbers.fixed(Double.parseDouble(worst.get("psnr_y")), 2) + " dB");
    }

    private void savesThePictureAndAStripOfOneCrop() throws IOException {
        browser.executeScript("""
                HTMLAnchorElement.prototype.click = function () {
                  document.body.append(Object.assign(this, { id: this.download.split('-')[0] + '-saved' }));
                };""");
        BufferedImage picture = saved("save-view", "picture");
        assertThat(List.of(picture.getWidth(), picture.getHeight())).containsExactly(11 * Clip.WIDTH, 11 * Clip.HEIGHT);

        choose("zoom", "2");
        BufferedImage strip = saved("save-strip", "strip");
        choose("zoom", "1");
        // The original and three methods, at 8 pixels a sample with gaps of 7. OBMA's shows the saved samples.
        assertThat(strip.getWidth()).isEqualTo(4 * 8 * Clip.WIDTH / 2 + 3 * 7);
        int tile = 1
                + browser.findElements(By.cssSelector("#right option")).stream()
                        .map(WebElement::getText)
                        .filter(name -> !name.startsWith("error-free"))
                        .toList()
                        .indexOf("obma");
        for (int x = Clip.WIDTH / 2 + 1; x < 3 * Clip.WIDTH / 4; x++) {
            assertThat(strip.getRGB(tile * (8 * Clip.WIDTH / 2 + 7) + 8 * (x - Clip.WIDTH / 4), 0))
                    .isEqualTo(picture.getRGB(11 * x, 11 * Clip.HEIGHT / 4));
        }
    }

    private BufferedImage saved(String button, String kind) throws IOException {
        element(button).click();
        String url = Objects.requireNonNull(element(kind + "-saved").getDomProperty("href"));
        byte[] png = Base64.getDecoder().decode(url.substring(url.indexOf(',') + 1));
        OutputFile.write(Path.of("target/screenshots", kind + ".png"), png);
        return ImageIO.read(new ByteArrayInputStream(png));
    }

    private void everyControlChangesThePicture() {
        List<Runnable> steps = new ArrayList<>(List.of(
                () -> choose("left", "original"),
                () -> choose("left", "copy"),
                () -> chooseAnother("view"),
                () -> chooseAnother("frame"),
                () -> chooseAnother("comparison-condition"),
                () -> new Actions(browser).dragAndDropBy(canvas(), 100, 0).perform(),
                () -> choose("zoom", "2"),
                () -> new Actions(browser).dragAndDropBy(canvas(), -60, 30).perform(),
                () -> choose("zoom", "1")));
        Stream.of("mask", "spread", "source", "vectors", "error")
                .forEach(overlay -> steps.add(() -> element("show-" + overlay).click()));
        for (int i = 0; i < steps.size(); i++) {
            int before = pixels();
            steps.get(i).run();
            assertThat(pixels()).as("after step %d", i).isNotEqualTo(before);
        }
        assertThat(element("readout").getText()).contains("Sample", "obma: ");
        element("show-error").click();
    }

    private void fitsAScreen(String name, int width) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 1600, "deviceScaleFactor", 1, "mobile", false));
        browser.executeScript("scrollTo(0, 0)");
        OutputFile.write(Path.of("target/screenshots", name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(width);
    }

    private List<String> requests() {
        return browser.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                .map(entry -> JsonParser.parseString(entry.getMessage())
                        .getAsJsonObject()
                        .getAsJsonObject("message"))
                .filter(message -> message.get("method").getAsString().equals("Network.requestWillBeSent"))
                .map((JsonObject message) -> message.getAsJsonObject("params")
                        .getAsJsonObject("request")
                        .get("url")
                        .getAsString())
                .toList();
    }

    private WebElement element(String id) {
        return browser.findElement(By.id(id));
    }

    /** Waits until the viewer has drawn. */
    private WebElement canvas() {
        return browser.findElement(By.cssSelector("#canvas[data-ready=true]"));
    }

    private int pixels() {
        return Objects.hashCode(browser.executeScript("return arguments[0].toDataURL()", canvas()));
    }

    private void choose(String list, String value) {
        element(list)
                .findElement(By.cssSelector("option[value='" + value + "']"))
                .click();
    }

    private void chooseAnother(String list) {
        element(list).findElement(By.cssSelector("option:not(:checked)")).click();
    }
}
