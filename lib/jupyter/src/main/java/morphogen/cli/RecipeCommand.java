package morphogen.cli;

import morphogen.space.Picture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "recipe", description = "Prints the cell that remakes a PNG of ours. It never runs it.")
final class RecipeCommand implements Runnable {
    @Parameters(paramLabel = "PNG")
    private String file = "";

    @Override
    public void run() {
        System.out.println(Picture.recipeOf(file));
    }
}
