// Colours source code for the editor: comments, strings, numbers and known words, nothing deeper.

const C_KEYWORDS = `break case const continue default do else enum extern for goto if inline
  return sizeof static struct switch typedef union volatile while true false NULL`;
const C_TYPES = `bool char double float int long short signed unsigned void size_t
  int32_t int64_t uint32_t uint64_t`;

const SLASH_COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|(?![^]))`;
const DOUBLE_QUOTED = String.raw`"(?:\\.|[^"\\\n])*"?`;
const SINGLE_QUOTED = String.raw`'(?:\\.|[^'\\\n])*'?`;
const CHARACTER = String.raw`'(?:\\.[^'\n]{0,8}|[^'\\\n])'`;
const NEVER = "(?!)";

function grammar({ keywords, types, comment = SLASH_COMMENT, string, directive = NEVER }) {
  const kinds = new Map();
  for (const word of keywords.split(/\s+/)) kinds.set(word, "k");
  for (const word of types.split(/\s+/)) kinds.set(word, "kt");
  const pattern = [
    `(?<c>${comment})`,
    `(?<s>${string ?? `${DOUBLE_QUOTED}|${CHARACTER}`})`,
    `(?<cp>${directive})`,
    String.raw`(?<m>\d(?:[\w.]|'\d)*)`,
    String.raw`[A-Za-z_]\w*`,
  ];
  return { kinds, pattern: new RegExp(pattern.join("|"), "gm") };
}

const PREPROCESSOR = String.raw`^[ \t]*#[ \t]*\w+(?:[ \t]*<[^>\n]*>)?`;

// By Pygments' name for the syntax, which each language declares.
const GRAMMARS = {
  c: grammar({ keywords: C_KEYWORDS, types: C_TYPES, directive: PREPROCESSOR }),
  cpp: grammar({
    keywords: `${C_KEYWORDS} and auto catch class concept constexpr decltype delete explicit friend
      mutable namespace new noexcept not nullptr operator or private protected public requires
      static_assert static_cast template this throw try typename using virtual`,
    types: `${C_TYPES} array bitset deque map multiset pair priority_queue queue set stack string
      tuple unordered_map unordered_set vector`,
    directive: PREPROCESSOR,
  }),
  java: grammar({
    keywords: `abstract break case catch class continue default do else enum extends false final
      finally for if implements import instanceof interface new null package private protected
      public record return static super switch this throw throws true try var while`,
    types: "boolean byte char double float int long short void Integer Long String",
  }),
  javascript: grammar({
    keywords: `async await break case catch class const continue default delete do else export
      extends false finally for function if import in instanceof let new null of return static
      super switch this throw true try typeof undefined var while yield`,
    types: "Array BigInt Float64Array Int32Array Map Math Number Set String Uint8Array",
    string: `${DOUBLE_QUOTED}|${SINGLE_QUOTED}|\`[^\`]*\`?`,
  }),
  python: grammar({
    keywords: `and as assert break class continue def del elif else except False finally for from
      global if import in is lambda None nonlocal not or pass raise return True try while with
      yield`,
    types: `abs dict enumerate input int len list map max min print range reversed set sorted str
      sum tuple zip`,
    comment: "#.*",
    string: `"""[^]*?(?:"""|(?![^]))|'''[^]*?(?:'''|(?![^]))|${DOUBLE_QUOTED}|${SINGLE_QUOTED}`,
  }),
  rust: grammar({
    keywords: `as break const continue dyn else enum false fn for if impl in let loop match mod
      move mut pub ref return self Self static struct trait true type unsafe use where while`,
    types: `bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 usize Box Option
      Result String Vec`,
  }),
};

const escapeHtml = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** HTML for `source`, with Pygments' class names. An unknown syntax stays plain. */
function colour(source, syntax) {
  if (!Object.hasOwn(GRAMMARS, syntax)) return escapeHtml(source);
  const { kinds, pattern } = GRAMMARS[syntax];
  let html = "";
  let done = 0;
  for (const match of source.matchAll(pattern)) {
    const kind = kinds.get(match[0]) ?? ["c", "s", "cp", "m"].find((name) => match.groups[name]);
    if (!kind) continue;
    html += escapeHtml(source.slice(done, match.index));
    html += `<span class="${kind}">${escapeHtml(match[0])}</span>`;
    done = match.index + match[0].length;
  }
  return html + escapeHtml(source.slice(done));
}
