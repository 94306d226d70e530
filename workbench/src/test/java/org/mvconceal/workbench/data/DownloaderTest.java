package org.mvconceal.workbench.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mvconceal.workbench.data.LoopbackServer.answer;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.sequences.InputException;
import org.mvconceal.workbench.cli.Terminal;

class DownloaderTest {
    /** The SHA-256 of "abc", from FIPS 180. */
    private static final String ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
    /** On this machine, but not one of the names that go without a proxy. Nothing listens there. */
    private static final String BEHIND_PROXY = "127.0.0.2:9";

    @TempDir
    Path directory;

    private final ByteArrayOutputStream said = new ByteArrayOutputStream();

    private void download(URI mirror, Map<String, String> environment, String... names) {
        List<PublicFile> files = Stream.of(names)
                .map(name -> new PublicFile("clips/" + name, 3, ABC, mirror, "Someone, CC0").at(mirror))
                .toList();
        PrintStream out = new PrintStream(said, true, StandardCharsets.UTF_8);
        HttpFetcher fetcher = new HttpFetcher(new ProxySettings(environment), Duration.ofMinutes(1));
        new Downloader(files, fetcher, Duration.ZERO, new Terminal(out, out, false)).fill(directory);
    }

    private void download(LoopbackServer server, String... names) {
        download(server.address(), Map.of(), names);
    }

    private String said() {
        return said.toString(StandardCharsets.UTF_8);
    }

    private static LoopbackServer inTurn(String... answers) throws IOException {
        Iterator<String> next = List.of(answers).iterator();
        return new LoopbackServer(request -> next.hasNext() ? next.next() : answer(404, ""));
    }

    @Test
    void filesAreFetchedOnceAndCredited() throws IOException {
        try (LoopbackServer server = new LoopbackServer(request -> answer(200, "abc"))) {
            download(server, "a");
            download(URI.create(server.address() + "/copy/"), Map.of(), "a", "b");
            assertThat(server.requests()).containsExactly("GET /clips/a", "GET /copy/clips/b");
        }
        assertThat(directory.resolve("clips/b")).hasContent("abc");
        assertThat(said()).contains("[1/1] clips/b", "a, b: Someone, CC0", "1 file downloaded, 1 there already");
    }

    @Test
    void redirectsAreFollowedWithinAServerAndToAnother() throws IOException {
        try (LoopbackServer second = inTurn(answer(200, "abc"));
                LoopbackServer first = inTurn(
                        answer(302, "", "Location: ../moved"),
                        answer(308, "", "Location: " + second.address() + "/there?x=1"))) {
            download(first, "a");
            assertThat(first.requests()).containsExactly("GET /clips/a", "GET /moved");
            assertThat(second.requests()).containsExactly("GET /there?x=1");
        }
        assertThat(directory.resolve("clips/a")).hasContent("abc");
    }

    @Test
    void aCutWrongBytesAndABusyServerAreTriedAgain() throws IOException {
        String whole = answer(200, "abc");
        try (LoopbackServer server =
                inTurn(whole.substring(0, whole.length() - 1), answer(200, "abd"), answer(503, ""), whole)) {
            download(server, "a");
        }
        assertThat(directory.resolve("clips/a")).hasContent("abc");
        assertThat(said()).containsPattern("only 2 of 3 bytes|broke off").contains("wrong SHA-256", "HTTP 503");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200 | abd  | X: y                    |  4 | wrong SHA-256
            200 | abcd | X: y                    |  4 | wrong SHA-256
            404 | abc  | X: y                    |  1 | answers HTTP 404
            302 | abc  | Location: /clips/bad    | 11 | redirects more than 10 times
            302 | abc  | Location: file:///clips |  1 | no web address
            302 | abc  | X: y                    |  1 | no web address
            """)
    void aFileThatNeverComesLeavesNothingAndTheOthersGoOn(
            int status, String body, String header, int requests, String cause) throws IOException {
        try (LoopbackServer server = new LoopbackServer(
                request -> request.contains("/bad ") ? answer(status, body, header) : answer(200, "abc"))) {
            assertThatThrownBy(() -> download(server, "bad", "good"))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("1 file did not come");
            assertThat(server.requests()).hasSize(requests + 1);
        }
        assertThat(said()).contains(cause);
        assertThat(directory.resolve("clips").toFile().list()).containsExactly("good");
    }

    @Test
    void aServerThatSpoilsEveryFileIsGivenUp() throws IOException {
        try (LoopbackServer server = new LoopbackServer(request -> answer(200, "<html>Please log in"))) {
            assertThatThrownBy(() -> download(server, "a", "b", "c", "d")).hasMessageContaining("4 files did not come");
            assertThat(server.requests()).hasSize(3 * 4);
        }
    }

    @Test
    void aUsersDifferingFileIsReportedAndKept() throws IOException {
        Path own = Files.writeString(
                Files.createDirectory(directory.resolve("clips")).resolve("a"), "own");
        try (LoopbackServer server = inTurn(answer(200, "abc"))) {
            assertThatThrownBy(() -> download(server, "a", "b")).hasMessageContaining("other content");
        }
        assertThat(own).hasContent("own");
        assertThat(directory.resolve("clips/b")).hasContent("abc");
        assertThat(said()).contains(own + " differs");
    }

    /** Asks for the login "me" with the password "p@ss", and then answers for the server. */
    private static LoopbackServer proxy() throws IOException {
        return new LoopbackServer(request -> request.matches("(?s).*(?i:Proxy-Authorization): Basic bWU6cEBzcw==.*")
                ? answer(200, "abc")
                : answer(407, "", "Proxy-Authenticate: Basic realm=\"test\""));
    }

    @Test
    void aProxyInTheEnvironmentGetsTheRequestAndItsLogin() throws IOException {
        URI mirror = URI.create("http://" + BEHIND_PROXY);
        try (LoopbackServer proxy = proxy()) {
            String at = "@" + proxy.address().getAuthority();
            assertThatThrownBy(() -> download(mirror, Map.of("http_proxy", "me:wrong" + at), "a"))
                    .hasMessageContaining("user name and password")
                    .hasMessageNotContaining("wrong");
            download(mirror, Map.of("HTTP_PROXY", "http://me:p%40ss" + at + "/"), "a");
            assertThat(proxy.requests()).containsOnly("GET " + mirror + "/clips/a");
        }
        assertThat(directory.resolve("clips/a")).hasContent("abc");
    }

    @Test
    void aProxyThatOpensNoTunnelEndsTheRunAtTheFirstFile() throws IOException {
        try (LoopbackServer proxy = inTurn()) {
            Map<String, String> environment =
                    Map.of("https_proxy", proxy.address().toString());
            assertThatThrownBy(() -> download(URI.create("https://" + BEHIND_PROXY), environment, "a", "b"))
                    .hasMessageContaining("through the proxy " + proxy.address().getAuthority());
            assertThat(proxy.requests()).hasSize(4).containsOnly("CONNECT " + BEHIND_PROXY);
        }
    }

    @Test
    void javasPropertiesComeBeforeTheEnvironment() throws IOException {
        try (LoopbackServer proxy = proxy()) {
            Map<String, String> properties = Map.of(
                    "http.proxyHost", "127.0.0.1",
                    "http.proxyPort", Integer.toString(proxy.address().getPort()),
                    "http.proxyUser", "me",
                    "http.proxyPassword", "p@ss",
                    "http.nonProxyHosts", "");
            Properties before = (Properties) System.getProperties().clone();
            properties.forEach(System::setProperty);
            try {
                download(URI.create("http://" + BEHIND_PROXY), Map.of("http_proxy", "not a proxy"), "a");
            } finally {
                System.setProperties(before);
            }
        }
        assertThat(directory.resolve("clips/a")).hasContent("abc");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            https://files.example/a     | other.example        | true
            https://files.example/a     | les.example          | true
            https://files.example/a     | other, FILES.example | false
            https://a.files.example/a   | .files.example       | false
            https://files.example:81/a  | files.example:81     | false
            https://files.example/a     | *                    | false
            http://localhost:8000/a     | other.example        | false
            """)
    void noProxyExemptsHostsAndDomains(URI address, String exempt, boolean proxied) {
        ProxySettings settings = new ProxySettings(Map.of("all_proxy", "socks5://127.0.0.1", "NO_PROXY", exempt));
        assertThat(settings.gatewayTo(address).describe())
                .isEqualTo(proxied ? " through the proxy 127.0.0.1:1080" : "");
    }
}
