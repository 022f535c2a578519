package org.rotacert.datasets.shared.colmap;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rotacert.datasets.BadInputException;

/** Finds the COLMAP model that a user means by a folder. */
public final class ModelFolder {
    private static final String USUAL_NAME = "colmap";

    private ModelFolder() {}

    /** The model of the result in a folder, or else the folder itself. */
    public static Path in(Path folder) throws BadInputException {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(
                    folder,
                    Files.exists(folder) ? "this is not a folder" : "there is no such folder",
                    "name the folder of a result or of a COLMAP model");
        }
        Path model = folder.resolve(nameInResult(folder.resolve("summary.json")));
        if (ColmapImport.isModel(model)) {
            return model;
        }
        if (ColmapImport.isModel(folder)) {
            return folder;
        }
        throw new BadInputException(
                folder,
                "it holds no COLMAP model",
                "name the result of a run on photos, or the folder with cameras, images and points3D");
    }

    /** Where the user's own model has the usual name, the summary says which the result's got. */
    private static String nameInResult(Path summary) throws BadInputException {
        if (!Files.isRegularFile(summary)) {
            return USUAL_NAME;
        }
        try (JsonParser json = new FilteringParserDelegate(
                new JsonFactory().createParser(Files.newInputStream(summary)),
                new JsonPointerBasedFilter("/renamed/" + USUAL_NAME),
                TokenFilter.Inclusion.ONLY_INCLUDE_ALL,
                /* allowMultipleMatches= */ false)) {
            String name = json.nextToken() == null ? "" : json.getText();
            return name.matches("[\\w-]+") ? name : USUAL_NAME;
        } catch (JsonProcessingException malformed) {
            throw new BadInputException(summary, "this is not valid JSON", "name the model's own folder");
        } catch (IOException failure) {
            throw BadInputException.unreadable(summary, failure);
        }
    }
}
