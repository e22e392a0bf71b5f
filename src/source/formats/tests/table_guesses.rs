//! What is guessed about a table's columns, from their values as well as their headers.

use super::{check, read};
use crate::tree::{NodeId, Unit};

#[test]
fn a_column_whose_values_are_anothers_is_a_parent() {
    let tree = "Oak(Elm(Ash Yew) Fir)";
    check(&[
        (
            "t.csv",
            "badge,who,under\n510,Oak,\n520,Elm,510\n530,Ash,520\n540,Yew,520\n550,Fir,510\n",
            tree,
        ),
        (
            "t.csv",
            "n,tree,up\n1,Oak,0\n2,Elm,1\n3,Ash,2\n4,Yew,2\n5,Fir,1\n",
            tree,
        ),
        (
            "t.csv",
            "nr;wer;chef\n3;Oak;\n1;Elm;3.0\n2;Ash;1.0\n4;Yew;1.0\n5;Fir;3.0\n",
            tree,
        ),
        (
            "t.csv",
            "mentor,pupil\n,Oak\nOak,Elm\nElm,Ash\nElm,Yew\nOak,Fir\n",
            tree,
        ),
        (
            "t.csv",
            "PID,PPID,CMD\n1,0,Oak\n20,1,Elm\n31,20,Ash\n32,20,Yew\n40,1,Fir\n",
            tree,
        ),
        (
            "t.csv",
            "id,name,children\n1,Oak,2;5\n2,Elm,3;4\n3,Ash,\n4,Yew,\n5,Fir,\n",
            tree,
        ),
    ]);
}

#[test]
fn counts_periods_and_partners_are_no_parents() {
    check(&[
        (
            "t.csv",
            "Family,Genus,Kind,Count\nA,Fig,NA,5\nA,Elm,NA,6\nB,NA,NA,7\nB,Oak,red,2\n",
            "t(A(Fig(NA=5) Elm(NA=6)) B(NA(NA=7) Oak(red=2)))",
        ),
        (
            "t.csv",
            "House,King,From,To\nOak,Ivo,1901-01-01,1910-01-01\nOak,Jon,1910-01-01,1936-01-01\nElm,Kit,1936-01-01,1952-01-01\nElm,Lou,1936-01-01,1960-01-01\n",
            "t(Oak(Ivo Jon) Elm(Kit Lou))",
        ),
        (
            "t.csv",
            "id,Shelf,Jar,Left\n1,Top,Fig,3\n2,Top,Plum,0\n3,Low,Pear,2\n4,Low,Sloe,2\n",
            "t(Top(Fig=3 Plum) Low(Pear=2 Sloe=2))",
        ),
        (
            "t.csv --weight leaves",
            "Floor,Guest,Partner\nUp,Ivo,Jon\nUp,Jon,Ivo\nLow,Kit,Lou\nLow,Lou,Kit\nLow,Max,\n",
            "t(Up(Ivo…",
        ),
    ]);
}

#[test]
fn the_parents_of_a_list_of_pairs_need_no_rows() {
    let tree = "t(Nile(Blue(Dinder) White) Rhine(Main))";
    check(&[
        (
            "t.csv",
            "child,parent\nBlue,Nile\nWhite,Nile\nDinder,Blue\nMain,Rhine\n",
            tree,
        ),
        (
            "t.csv",
            "source,target\nNile,Blue\nNile,White\nBlue,Dinder\nRhine,Main\n",
            tree,
        ),
        (
            "t.csv --parent into --children river",
            "into,river\nNile,Blue\nNile,White\nBlue,Dinder\nRhine,Main\n",
            tree,
        ),
        (
            "t.tsv",
            "Nile\tBlue\nNile\tWhite\nBlue\tDinder\nBlue\tRahad\n",
            "Nile(Blue(Dinder Rahad) White)",
        ),
        (
            "t.csv",
            "name,boss\nOak,\nElm,Oak\nAsh,Oka\n",
            "t(Oak(Elm) Ash) ! row 4: its parent `Oka` is missing…",
        ),
    ]);
}

#[test]
fn people_go_by_their_names_and_not_their_titles() {
    let tree = "Ivo Oak(Jon Elm Kit Ash)";
    check(&[
        (
            "t.csv",
            "id,name,boss,salary\n1,Ivo,,30\n2,Jon,1,10\n3,Kit,1,9\n",
            "Ivo=30(Jon=10 Kit=9)",
        ),
        (
            "t.csv",
            "Title,Person,Reports To\nChair,Ivo Oak,\nClerk,Jon Elm,Ivo Oak\nPorter,Kit Ash,Ivo Oak\n",
            tree,
        ),
        (
            "t.csv",
            "Staff ID,Job Title,Employee,Manager ID\nE1,Chair,Ivo Oak,\nE2,Clerk,Jon Elm,E1\nE3,Clerk,Kit Ash,E1\n",
            tree,
        ),
        (
            "t.csv",
            "ID,Job Title,Employee,Manager ID\n1,Chair,Ivo Oak,\n2,Clerk,Jon Elm,1\n3,Porter,Kit Ash,1\n",
            tree,
        ),
        (
            "t.csv",
            "Email,Team Name,Full Name,Manager\ni@x.org,Ops,Ivo Oak,\nj@x.org,Ops,Jon Elm,i@x.org\nk@x.org,Ops,Kit Ash,i@x.org\n",
            tree,
        ),
        (
            "t.csv",
            "id,parent,title,author\n1,,Tides,Ivo\n2,1,Ebb,Jon\n3,1,Flow,Kit\n",
            "Tides(Ebb Flow)",
        ),
    ]);
}

#[test]
fn the_user_can_name_the_id_the_parent_and_the_name() {
    let table = "a,b,c,d\nx,,Top,Haut\ny,x,Left,Gauche\nz,x,Right,Droite\n";
    check(&[
        (
            "t.csv --id a --parent b --name d",
            table,
            "Haut(Gauche Droite)",
        ),
        ("t.csv --parent 2 --name c", table, "Top(Left Right)"),
        (
            "t.csv --id c",
            table,
            "no column holds the ids of its rows' parents; give --parent",
        ),
        (
            "t.csv --id a --parent e",
            table,
            "it has no column `e`; its columns are a, b, c, d",
        ),
        (
            "t.csv --name Note",
            "Shelf,Jar,Note\nTop,Fig,old\nTop,Fig,new\nLow,Pear,odd\n",
            "t(Top(Fig(old new)) Low(Pear(odd)))",
        ),
        (
            "t.nwk --name a",
            "(a,b);",
            "--name names a column of a table or a key of JSON or YAML, but this is newick",
        ),
    ]);
}

#[test]
fn a_slash_does_not_make_a_path() {
    let tree = "t(Tops(Shirt S/M=1 Shirt L/XL=2) Legs(Jeans S/M=3))";
    check(&[
        (
            "t.csv",
            "Group,Package,Release,Size\nA,x,1.2,5\nA,y,1.2.3,6\nB,z,1.2.4,9\n",
            "t(A(x=5 y=6) B(z=9))",
        ),
        (
            "t.csv",
            "Range,Article,Pairs\nTops,Shirt S/M,1\nTops,Shirt L/XL,2\nLegs,Jeans S/M,3\n",
            "t(Tops(Shirt S/M=1 Shirt L/XL=2) Legs(Jeans S/M=3))",
        ),
        (
            "t.csv",
            "Scan,Range,Article,Pairs\nscans/2024/a.tif,Tops,Shirt S/M,1\nscans/2024/b.tif,Tops,Shirt L/XL,2\nscans/2023/c.tif,Legs,Jeans S/M,3\n",
            tree,
        ),
        (
            "t.csv",
            "file,owner,lines\nsrc/a.rs,ivo,1\nsrc/b.rs,ivo,2\ndoc/c.md,jon,3\n",
            "t(src(a.rs=1 b.rs=2) doc(c.md=3))",
        ),
        (
            "t.csv",
            "Product,Category,Stock\nMug,Home > Cups,1\nGlass,Home > Cups,2\nRake,Garden > Tools,3\n",
            "t(Home(Cups(Mug=1 Glass=2)) Garden(Tools(Rake=3)))",
        ),
        ("t", "/srv/a,1\n/srv/b,2\n", "srv(a=1 b=2)"),
    ]);
}

#[test]
fn a_level_is_above_another_if_it_determines_it() {
    let rows = [
        ["Art", "Oil", "General"],
        ["Art", "Oil", "Dutch"],
        ["Art", "Ink", "General"],
        ["Art", "Clay", "General"],
        ["Law", "Sea", "General"],
        ["Law", "Tax", "Local"],
    ];
    let tree = "t(Art(Oil(General Dutch) Ink(General) Clay(General)) Law(Sea(General) Tax(Local)))";
    for order in [[0, 1, 2], [2, 1, 0], [1, 0, 2], [1, 2, 0]] {
        let line = |cells: &[&str; 3]| order.map(|column| cells[column]).join(",") + "\n";
        let table = line(&["Floor", "Room", "Shelf"]) + &rows.iter().map(line).collect::<String>();
        check(&[("t.csv", table, tree)]);
    }
    check(&[
        (
            "t.csv",
            "Tag,Family,Genus\nT1,A,NA\nT2,A,Fig\nT3,B,NA\n",
            "t(A(NA Fig) B(NA))",
        ),
        (
            "t.csv",
            "Floor,Room,Shelf\nArt,Oil,Loose\nArt,Ink,Loose\nArt,Clay,Dutch\nLaw,Sea,Loose\nLaw,Sea,Loose\n",
            "t(Art(Oil(Loose) Ink(Loose) Clay(Dutch)) Law(Sea(Loose)))",
        ),
        (
            "t.csv",
            "Town,Land\nGraz,Austria\nLinz,Austria\nPula,Croatia\n",
            "t(Austria(Graz Linz) Croatia(Pula))",
        ),
    ]);
}

#[test]
fn remarks_are_not_a_level() {
    let tree = "t(Top(Fig=1 Plum=2) Low(Pear=3 Sloe=4))";
    check(&[
        (
            "t.csv",
            "Shelf,Jar,Seen by,Count\nTop,Fig,Ivo,1\nTop,Plum,,2\nLow,Pear,Ivo,3\nLow,Sloe,,4\n",
            tree,
        ),
        (
            "t.csv",
            "Shelf,Jar,Count,Seen\nTop,Fig,1,\nTop,Plum,2,lid loose\nLow,Pear,3,\nLow,Sloe,4,\n",
            tree,
        ),
        (
            "t.csv",
            "Shelf,Jar,Bemerkung,Count\nTop,Fig,alt,1\nTop,Plum,alt,2\nLow,Pear,neu,3\nLow,Sloe,alt,4\n",
            tree,
        ),
        (
            "t.csv",
            "Shelf,Jar,Count,State,Currency\nTop,Fig,1,ok,EUR\nTop,Plum,2,low,EUR\nLow,Pear,3,ok,EUR\nLow,Sloe,4,ok,EUR\n",
            tree,
        ),
        (
            "t.csv",
            "Order,Family,Genus,Count\nA,B,,1\nA,C,D,2\nE,F,,3\n",
            "t(A(B=1 C(D=2)) E(F=3))",
        ),
    ]);
}

#[test]
fn a_column_that_tells_rows_apart_is_never_dropped() {
    check(&[
        (
            "t.csv",
            "Room,Description,Cost\nHall,New lamp,1\nHall,Paint,2\nYard,Gate,3\n",
            "t(Hall(New lamp=1 Paint=2) Yard(Gate=3))",
        ),
        (
            "t.csv",
            "Client,Invoice No,Amount\nOak,7041,1\nOak,7055,2\nElm,7042,3\n",
            "t(Oak(7041=1 7055=2) Elm(7042=3))",
        ),
        (
            "t.csv",
            "Land,Year,Tons\nPeru,2022,1\nPeru,2023,2\nMali,2022,3\n",
            "t(Peru(2022=1 2023=2) Mali(2022=3))",
        ),
        (
            "t.csv",
            "Model,Storage,Sold\nOne,16 GB,1\nOne,32 GB,2\nTwo,16 GB,3\nTwo,32 GB,4\n",
            "t(One(16 GB=1 32 GB=2) Two(16 GB=3 32 GB=4))",
        ),
    ]);
}

#[test]
fn long_text_is_a_level_if_it_groups_and_else_is_not_dropped_in_silence() {
    let long = |word: &str| [word; 30].join(" ");
    let (wet, dry) = (long("rain"), long("dust"));
    let groups = format!("Aim,Step\n{wet},a\n{wet},b\n{dry},c\n{dry},d\n");
    let blurbs = format!("Shelf,Jar,Blurb\nTop,Fig,{wet}\nTop,Plum,{dry}\n");
    let endless = format!("Shelf,Jar\nTop,Fig\nTop,{}\n", "x".repeat(70_000));
    check(&[
        ("t.csv", groups, &format!("t({wet}(a b) {dry}(c d))")),
        (
            "t.csv",
            blurbs,
            "Top(Fig Plum) … `Blurb` is no level…--path…",
        ),
        (
            "t.csv",
            endless,
            "row 3: a name is longer than the limit of 64 KiB",
        ),
    ]);
}

#[test]
fn weights_may_have_units() {
    let table = |cells: [&str; 3]| {
        format!(
            "Disk;Folder;Size\nA;x;{}\nA;y;{}\nB;z;{}\n",
            cells[0], cells[1], cells[2]
        )
    };
    check(&[
        (
            "t.csv",
            table(["1 kg", "2 g", "7 kg"]),
            "t(A(x y) B(z)) ? `Size` is no weight…--weight…",
        ),
        (
            "t.csv",
            table(["1.5 MB", "2 KiB", "7 bytes"]),
            "t(A(x=1500000 y=2048) B(z=7))",
        ),
        (
            "t.csv",
            table(["1,5 Mo", "2 ko", "1 ГБ"]),
            "t(A(x=1500000 y=2000) B(z=1000000000))",
        ),
        (
            "t.csv",
            table(["1.5M", "2K", "7"]),
            "t(A(x=1572864 y=2048) B(z=7))",
        ),
        (
            "t.csv",
            table(["$1.5M", "2K", "1bn"]).replace("Size", "Sales"),
            "t(A(x=1500000 y=2000) B(z=1000000000))",
        ),
        (
            "t.csv",
            table(["１２", "１，２００．５", "3"]),
            "t(A(x=12 y=1200.5) B(z=3))",
        ),
        (
            "t.csv",
            table(["1,5 kg", "2 kg", "7 kg"]),
            "t(A(x=1.5 y=2) B(z=7))",
        ),
        (
            "t.csv --weight Size",
            table(["1 kg", "2 g", "7"]),
            "t(A(x y) B(z=7)) ! row 2: the weight `1 kg` is not a number…",
        ),
        (
            "t.json",
            r#"{"name":"A","children":[{"name":"x","size":"1.5 MB"}]}"#.to_owned(),
            "A(x=1500000)",
        ),
    ]);
    assert_eq!(
        read("t.csv", table(["1 kB"; 3])).unwrap().tree.unit(),
        Unit::Bytes
    );
}

#[test]
fn negative_amounts_weigh_by_magnitude_once_they_are_netted() {
    check(&[
        (
            "t.csv",
            "Kind,Shop,Debit,Balance\nFood,Deli,3,997\nFood,Cafe,2,995\nHome,Gas,7,988\n",
            "t(Food(Deli=3 Cafe=2) Home(Gas=7))",
        ),
        (
            "t.csv",
            "Kind,Shop,Paid\nFood,Deli,-30\nFood,Deli,10\nFood,Cafe,(5)\nHome,Rent,900-\nHome,Gas,-1\n",
            "t(Food(Deli=20 Cafe=5) Home(Rent=900 Gas=1))",
        ),
        (
            "t.csv",
            "Date,Kind,Shop,Amount\n2024-01-02,Food,Deli,-30\n2024-01-09,Food,Deli,10\n2024-01-03,Home,Gas,-7\n",
            "t(Food(Deli=20) Home(Gas=7))",
        ),
        (
            "t.csv",
            "Kind,Shop,Amount\nFood,Deli,-3\nFood,Cafe,-2\nWork,Pay,50\n",
            "t(Food(Deli=3 Cafe=2) Work(Pay)) ! row 4: the weight `50` is positive where most are negative…",
        ),
        (
            "t.csv",
            "Kind,Shop,Amount\nFood,Deli,30\nFood,Deli,-10\nHome,Gas,7\n",
            "t(Food(Deli=20) Home(Gas=7))",
        ),
    ]);
}

#[test]
fn each_column_has_its_own_decimal_mark() {
    let table = "Sector;Cap;Change\nOil;1.000.000;-1.5%\nOil;3.000.000;2.5%\nFood;1.500.000;1%\n";
    let tree = read("t.csv", table).unwrap().tree;
    let oil = tree.find(&["Oil".to_owned()]).unwrap();
    assert_eq!(tree.weight(NodeId::ROOT), 5_500_000.0);
    assert!(tree.attributes(oil).any(|fact| fact == ("Change", "+1.5%")));
}

#[test]
fn names_that_differ_only_in_unicode_form_are_one() {
    check(&[
        (
            "t.csv",
            "Town,Shop\nMalmo\u{308},a\nMalmö,b\nLund,c\n",
            "t(Malmö(a b) Lund(c))",
        ),
        (
            "t.csv",
            "name,parent\nMalmö,\na,Malmo\u{308}\nb,Malmö\n",
            "Malmö(a b)",
        ),
        ("t", "./cafe\u{301}/a\n./café/b\n./x\n", ".(café(a b) x)"),
    ]);
}

#[test]
fn amounts_add_up_to_the_cent() {
    let rows: String = (0..3000)
        .map(|row| format!("G{},N{},166690.{:02}\n", row % 7, row % 1000, row % 100))
        .collect();
    let tree = read("t.csv", format!("Group,Name,Amount\n{rows}"))
        .unwrap()
        .tree;
    assert_eq!(tree.weight(NodeId::ROOT).to_string(), "500071485");
    for node in tree.nodes() {
        let weight = tree.weight(node).to_string();
        assert!(
            weight
                .split('.')
                .nth(1)
                .is_none_or(|cents| cents.len() <= 2),
            "{weight}"
        );
    }
}

#[test]
fn a_table_that_is_too_long_to_look_at_whole_keeps_its_levels() {
    let row = |row: usize| {
        format!(
            "{row},Land {},Town {},Shop {},2\n",
            row / 300,
            row / 3,
            row % 3
        )
    };
    let table = format!(
        "n,Land,Town,Shop,Sales\n{}",
        (0..130_000).map(row).collect::<String>()
    );
    let loaded = read("t.csv", table).unwrap();
    assert_eq!(
        loaded.info.columns.unwrap().to_string(),
        "levels from `Land`, `Town`, `Shop`; weight from `Sales`"
    );
}
