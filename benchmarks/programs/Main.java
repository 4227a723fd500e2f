import java.io.*;
import java.util.*;

/** pathxor, as a student would write it: heavy-light decomposition over a Fenwick tree. */
public class Main {
    static int size;
    static int[] fenwick;
    static StreamTokenizer input =
            new StreamTokenizer(new BufferedReader(new InputStreamReader(System.in)));

    static int next() throws IOException {
        input.nextToken();
        return (int) input.nval;
    }

    static void flip(int position, int change) {
        for (int i = position + 1; i <= size; i += i & -i) fenwick[i] ^= change;
    }

    static int before(int position) {
        int total = 0;
        for (int i = position; i > 0; i -= i & -i) total ^= fenwick[i];
        return total;
    }

    public static void main(String[] arguments) throws IOException {
        size = next();
        int operations = next();
        int[] value = new int[size];
        List<List<Integer>> neighbours = new ArrayList<>();
        for (int v = 0; v < size; v++) {
            value[v] = next();
            neighbours.add(new ArrayList<>());
        }
        for (int edge = 1; edge < size; edge++) {
            int u = next() - 1, v = next() - 1;
            neighbours.get(u).add(v);
            neighbours.get(v).add(u);
        }
        int[] order = new int[size], parent = new int[size], weight = new int[size];
        int[] heavy = new int[size], leader = new int[size], position = new int[size];
        Arrays.fill(heavy, -1);
        for (int done = 0, seen = 1; done < size; done++) {
            int u = order[done];
            for (int v : neighbours.get(u)) {
                if (v != parent[u]) parent[order[seen++] = v] = u;
            }
        }
        for (int i = size - 1; i > 0; i--) {
            int v = order[i], above = parent[v];
            weight[above] += ++weight[v];
            if (heavy[above] < 0 || weight[v] > weight[heavy[above]]) heavy[above] = v;
        }
        int placed = 0;
        for (int top : order) {
            if (top != 0 && heavy[parent[top]] == top) continue;
            for (int v = top; v >= 0; v = heavy[v]) {
                leader[v] = top;
                position[v] = placed++;
            }
        }
        fenwick = new int[size + 1];
        for (int v = 0; v < size; v++) flip(position[v], value[v]);
        PrintWriter output = new PrintWriter(new BufferedOutputStream(System.out));
        while (operations-- > 0) {
            int kind = next(), u = next() - 1, argument = next();
            if (kind == 1) {
                flip(position[u], value[u] ^ argument);
                value[u] = argument;
                continue;
            }
            int v = argument - 1, answer = 0;
            while (true) {
                if (position[u] < position[v]) {
                    int swapped = u;
                    u = v;
                    v = swapped;
                }
                if (leader[u] == leader[v]) break;
                answer ^= before(position[u] + 1) ^ before(position[leader[u]]);
                u = parent[leader[u]];
            }
            output.println(answer ^ before(position[u] + 1) ^ before(position[v]));
        }
        output.flush();
    }
}
