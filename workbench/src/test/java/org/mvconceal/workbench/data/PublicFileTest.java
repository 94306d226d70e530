package org.mvconceal.workbench.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvconceal.sequences.SharedFiles;

class PublicFileTest {
    @Test
    void theListAgreesWithTheDataDirectorysOwn() throws IOException {
        assertThat(PublicFile.all())
                .map(file -> String.join(
                        "\t", file.path(), "" + file.bytes(), file.sha256(), "" + file.address(), file.credit()))
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(SharedFiles.get("public.tsv")).stream()
                        .skip(1)
                        .toList());
    }

    @Test
    void theStandardDirectoryLiesBesideTheCheckoutOrTheArchive(@TempDir Path place) throws IOException {
        assertThat(DataDirectory.standard())
                .contains(Path.of("../../shared").toAbsolutePath().normalize());
        Path jar = place.resolve("release/lib/mvconceal.jar");
        assertThat(DataDirectory.besideHomeOf(jar)).isEmpty();
        Files.createDirectories(place.resolve("release/experiments"));
        Files.createFile(place.resolve("release/mvconceal"));
        assertThat(DataDirectory.besideHomeOf(jar)).contains(place.resolve("shared"));
    }
}
