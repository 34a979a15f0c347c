package dev.baton;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.NodeList;

/** What Maven cannot keep in step by itself. */
class PomsTest {
    private static List<String> texts(String folder, String path) throws Exception {
        NodeList nodes = (NodeList) XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        "/project/" + path,
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(new File(folder, "pom.xml")),
                        XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {".", "src/parent", "examples", "bench/peers"})
    void pomsUnderSpringBootsParentHaveTheVersionsThatTheTestsRunOn(String folder) throws Exception {
        assertThat(texts(folder, "parent/version")).hasSize(1).isEqualTo(texts(".", "properties/spring-boot.version"));
        assertThat(texts(folder, "properties/graphql-java.version"))
                .hasSize(1)
                .isEqualTo(texts(".", "properties/graphql-java.version"));
    }

    @Test
    void theParentHasTheSameDgs() throws Exception {
        assertThat(texts("src/parent", "dependencyManagement/*/*[scope = 'import']/version"))
                .hasSize(1)
                .isEqualTo(texts(".", "properties/dgs.version"));
    }

    @Test
    void theBomHasEveryPublishedLibrary() throws Exception {
        List<String> libraries = new ArrayList<>();
        for (String module : texts(".", "modules/module")) {
            libraries.addAll(texts(module, "artifactId[not(../packaging or ../properties/maven.deploy.skip)]"));
        }
        assertThat(texts("src/bom", "dependencyManagement/*/*[groupId = 'dev.baton']/artifactId"))
                .contains("baton-starter")
                .containsExactlyInAnyOrderElementsOf(libraries);
    }
}
