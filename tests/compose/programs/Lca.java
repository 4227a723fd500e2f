import java.io.*;

public class Lca {
    static final StreamTokenizer INPUT =
        new StreamTokenizer(new BufferedReader(new InputStreamReader(System.in)));

    static int next() throws IOException {
        INPUT.nextToken();
        return (int) INPUT.nval;
    }

    public static void main(String[] arguments) throws IOException {
        int n = next(), q = next();
        int[] parent = new int[n], size = new int[n], head = new int[n];
        for (int v = 1; v < n; v++) parent[v] = next();
        for (int v = n - 1; v > 0; v--) size[parent[v]] += size[v] + 1;
        for (int v = 1; v < n; v++) head[v] = 2 * size[v] >= size[parent[v]] ? head[parent[v]] : v;
        StringBuilder answers = new StringBuilder();
        while (q-- > 0) {
            int u = next(), v = next();
            while (head[u] != head[v]) {
                if (head[u] > head[v]) u = parent[head[u]];
                else v = parent[head[v]];
            }
            answers.append(Math.min(u, v)).append('\n');
        }
        System.out.print(answers);
    }
}
