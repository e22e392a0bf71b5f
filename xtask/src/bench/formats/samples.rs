//! Says how the benchmark's tree is written in each format.

use crate::bench::template::{NESTED_JSON, Template};

pub struct Sample {
    /// Its stem names the benchmark's rows, and its extension is what `--format` takes.
    pub file_name: &'static str,
    pub content: Content,
}

pub enum Content {
    Text(Template),
    /// A zip file with these parts.
    Package(&'static [(&'static str, Template)]),
    /// A zip file with an empty entry for each leaf.
    Zip,
    /// The same as a tar file.
    Tar,
}

pub const PATHS: Template = Template::each_leaf("", "$path:/$\n");

const fn text(file_name: &'static str, template: Template) -> Sample {
    Sample {
        file_name,
        content: Content::Text(template),
    }
}

const NEWICK: Template = Template {
    separator: ",",
    foot: ";\n",
    ..Template::nested("(", "$name$:0.$weight$", ")$name$")
};

const XLSX: &[(&str, Template)] = &[
    (
        "_rels/.rels",
        Template::fixed(concat!(
            r#"<Relationships><Relationship Id="book" Target="xl/workbook.xml" Type=""#,
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
            r#"/officeDocument"/></Relationships>"#,
        )),
    ),
    (
        "xl/workbook.xml",
        Template::fixed(concat!(
            r#"<workbook xmlns:r=""#,
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
            r#""><sheets><sheet name="Tree" r:id="sheet"/></sheets></workbook>"#,
        )),
    ),
    (
        "xl/_rels/workbook.xml.rels",
        Template::fixed(concat!(
            r#"<Relationships><Relationship Id="sheet" Target="worksheets/tree.xml" Type=""#,
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
            r#"/worksheet"/></Relationships>"#,
        )),
    ),
    (
        "xl/sharedStrings.xml",
        Template {
            foot: "</sst>",
            ..Template::each_node("<sst><si/>", "<si><t>$name$</t></si>")
        },
    ),
    (
        "xl/worksheets/tree.xml",
        Template {
            foot: "</sheetData></worksheet>",
            ..Template::each_leaf(
                "<worksheet><sheetData>",
                concat!(
                    r#"<row><c t="s"><v>$numbers:</v></c><c t="s"><v>$</v></c>"#,
                    "<c><v>$weight$</v></c></row>",
                ),
            )
        },
    ),
];

const ODS: &[(&str, Template)] = &[
    (
        "mimetype",
        Template::fixed("application/vnd.oasis.opendocument.spreadsheet"),
    ),
    (
        "content.xml",
        Template {
            foot: "</table:table></office:spreadsheet></office:document-content>",
            ..Template::each_leaf(
                r#"<office:document-content><office:spreadsheet><table:table table:name="Tree">"#,
                concat!(
                    "<table:table-row><table:table-cell><text:p>",
                    "$path:</text:p></table:table-cell><table:table-cell><text:p>$",
                    r#"</text:p></table:table-cell><table:table-cell office:value="$weight$">"#,
                    "<text:p>$weight$</text:p></table:table-cell></table:table-row>",
                ),
            )
        },
    ),
];

const XMIND: &[(&str, Template)] = &[(
    "content.json",
    Template {
        head: r#"[{"title":"Map","rootTopic":"#,
        separator: ",",
        foot: "}]",
        ..Template::nested(
            r#"{"id":"$number$","title":"$name$","children":{"attached":["#,
            r#"{"id":"$number$","title":"$name$"}"#,
            "]}}",
        )
    },
)];

pub const SAMPLES: &[Sample] = &[
    text(
        "csv-levels.csv",
        Template::each_leaf("", "$path:,$,$weight$\n"),
    ),
    text(
        "csv-parents.csv",
        Template {
            open: "$number$,$parent$,$name$,\n",
            ..Template::each_leaf(
                "id,parent,name,size\n",
                "$number$,$parent$,$name$,$weight$\n",
            )
        },
    ),
    Sample {
        file_name: "xlsx.xlsx",
        content: Content::Package(XLSX),
    },
    Sample {
        file_name: "ods.ods",
        content: Content::Package(ODS),
    },
    text("json.json", NESTED_JSON),
    text(
        "json-records.json",
        Template::each_leaf("", "{\"path\":\"$path:/$\",\"size\":$weight$}\n"),
    ),
    text(
        "yaml.yaml",
        Template::nested(
            "$indent:  $- name: $name$\n$indent:  $  children:\n",
            "$indent:  $- name: $name$\n$indent:  $  value: $weight$\n",
            "",
        ),
    ),
    text(
        "yaml-keys.yaml",
        Template::nested("$indent:  $$name$:\n", "$indent:  $$name$: $weight$\n", ""),
    ),
    text(
        "yaml-records.yaml",
        Template::each_node("", "- id: $number$\n  parent: $parent$\n  name: $name$\n"),
    ),
    text("yaml-flow.yaml", NESTED_JSON),
    text(
        "toml.toml",
        Template::nested("[$path:.$]\n", "$name$ = $weight$\n", ""),
    ),
    text(
        "xml.xml",
        Template::nested(
            "<node name=\"$name$\">\n",
            "<node name=\"$name$\" size=\"$weight$\"/>\n",
            "</node>\n",
        ),
    ),
    text(
        "ron.ron",
        Template {
            head: "(version: 1, nodes: [\n",
            foot: "])\n",
            ..Template::nested(
                "(depth: $depth$, name: \"$name$\"),\n",
                "(depth: $depth$, name: \"$name$\", weight: $weight$),\n",
                "",
            )
        },
    ),
    text(
        "ncdu.ncdu",
        Template {
            head: "[1,2,{\"progname\":\"ncdu\"},\n",
            separator: ",\n",
            foot: "]",
            ..Template::nested(
                r#"[{"name":"$name$"},"#,
                r#"{"name":"$name$","asize":$weight$,"dsize":$weight$}"#,
                "]",
            )
        },
    ),
    text(
        "qdirstat.qdirstat",
        Template {
            open: "D /$path:/$\t4096\t0x60000000\n",
            ..Template::each_leaf(
                "[qdirstat 1.0 cache file]\n",
                "F $name$\t$weight$\t0x60000000\n",
            )
        },
    ),
    text("du.du", Template::each_leaf("", "$weight$\t$path:/$\n")),
    text(
        "listing.listing",
        Template::each_leaf(
            "",
            "-rw-r--r-- root/root $weight$ 2024-03-01 09:15 $path:/$\n",
        ),
    ),
    text(
        "tree.tree",
        Template::each_node(".\n", "$indent:│   $├── $name$\n"),
    ),
    text("paths.paths", PATHS),
    text(
        "m3u.m3u",
        Template::each_leaf("#EXTM3U\n", "#EXTINF:$weight$,$name$\n$path:/$.mp3\n"),
    ),
    Sample {
        file_name: "zip.zip",
        content: Content::Zip,
    },
    Sample {
        file_name: "tar.tar",
        content: Content::Tar,
    },
    Sample {
        file_name: "xmind.xmind",
        content: Content::Package(XMIND),
    },
    text(
        "mermaid.mermaid",
        Template::each_node("mindmap\n", "  $indent:  $$name$\n"),
    ),
    text(
        "markdown.md",
        Template::each_node("", "$indent:  $- $name$\n"),
    ),
    text("org.org", Template::each_node("", "*$indent:*$ $name$\n")),
    text(
        "outline.outline",
        Template::each_node("", "$indent:  $$name$\n"),
    ),
    text("newick.newick", NEWICK),
    text(
        "nexus.nexus",
        Template {
            head: "#NEXUS\nbegin trees;\ntree first = ",
            foot: ";\nend;\n",
            ..NEWICK
        },
    ),
    text(
        "kraken.kraken",
        Template::each_node(
            "",
            "0.01\t$weight$\t$weight$\tS\t$number$\t$indent:  $$name$\n",
        ),
    ),
    text(
        "krona.krona",
        Template::each_leaf("", "$weight$\t$path:\t$\n"),
    ),
    text(
        "folded.folded",
        Template::each_leaf("", "$path:;$ $weight$\n"),
    ),
];
