//! Tables in the shapes that people give them.

use super::check;

#[test]
fn a_group_that_is_named_only_on_its_first_row_holds_the_rows_below() {
    let pivot = "Line;Stop;Shelter;Seats\nRed;Quay;Glass;4\n;;Wood;2\n;Mill;Wood;6\nBlue;Dock;Tin;1\n;Park;Glass;3\n";
    let tree = "t(Red(Quay(Glass=4 Wood=2) Mill(Wood=6)) Blue(Dock(Tin=1) Park(Glass=3)))";
    check(&[
        (
            "t.csv",
            "Band,Song\nOwls,Dusk\n〃,Dawn\nFoxes,Den\n同上,Run\n",
            "t(Owls(Dusk Dawn) Foxes(Den Run))",
        ),
        ("t.csv", pivot, tree),
        ("t", pivot, tree),
        (
            "t.csv --path Shelter,Line",
            pivot,
            "t(Glass(Red=4 Blue=3) Wood(Red=8) Tin(Blue=1))",
        ),
        (
            "t.csv",
            "No,Year,Crop,Tons\n1,2023,Oats,5\n2,,Rye,2\n3,2024,Oats,7\n4,,Rye,1\n",
            "t(2023(Oats=5 Rye=2) 2024(Oats=7 Rye=1))",
        ),
        (
            "t.tsv",
            "Band\tSong\nOwls\tDusk\n\tDawn\n\tNoon\nFoxes\tDen\n",
            "t(Owls(Dusk Dawn Noon) Foxes(Den))",
        ),
    ]);
}

#[test]
fn a_blank_between_names_that_repeat_is_only_a_blank() {
    let table = "Aisle,Item,Stock\nDairy,Milk,1\nDairy,Cream,2\n,Lamp,3\nBread,Roll,4\n,Broom,5\n";
    let skipped = "t(Dairy(Milk=1 Cream=2) Lamp=3 Bread(Roll=4) Broom=5)";
    check(&[
        ("t.csv", table, &format!("{skipped} ! …--blanks fill…")),
        ("t.csv --blanks skip", table, skipped),
        (
            "t.csv --blanks fill",
            table,
            "t(Dairy(Milk=1 Cream=2 Lamp=3) Bread(Roll=4 Broom=5))",
        ),
        (
            "t.csv",
            "Shop,Kind,Item\nToys,Kites,Red\nToys,Kites,Blue\nToys,,Ball\nBooks,,Atlas\n",
            "t(Toys(Kites(Red Blue) Ball) Books(Atlas)) ! …",
        ),
    ]);
}

#[test]
fn a_staircase_has_a_column_for_each_level() {
    let tree = "t(Ship(Deck(Mast=3 Rail=1) Hold=5) Crew(Cook=2))";
    check(&[
        (
            "t.csv",
            "Part,,,Tons\nShip,,,\n,Deck,,\n,,Mast,3\n,,Rail,1\n,Hold,,5\nCrew,,,\n,Cook,,2\n",
            tree,
        ),
        (
            "t.csv",
            "Ship,,,9\n,Deck,,4\n,,Mast,3\n,,Rail,1\n,Hold,,5\nCrew,,,2\n,Cook,,2\nTotal,,,11\n",
            tree,
        ),
        (
            "t.csv",
            "A,B,C,Owner,Tons\nShip,,,Ivo,\n,Deck,,Jon,\n,,Mast,Ivo,3\n,,Rail,Kit,1\n,Hold,,Jon,5\nCrew,,,Kit,\n,Cook,,Ivo,2\n",
            tree,
        ),
        (
            "t.csv",
            "Ship,,\n,Deck,\n,,Mast\n,Hold,\nCrew,,\n",
            "t(Ship(Deck(Mast) Hold) Crew)",
        ),
    ]);
}

#[test]
fn indented_names_are_an_outline() {
    let tree = "t(Income(Fees=70 Gifts(Cash=10 Goods=20)) Outlay(Hall=40))";
    let table = "Code,Heading,2024\n4000,Income,100\n4100,>Fees,70\n4200,>Gifts,30\n4210,>>Cash,10\n4220,>>Goods,20\n5000,Outlay,40\n5100,>Hall,40\n";
    for step in ["    ", "\u{a0}\u{a0}", "\u{3000}", " "] {
        check(&[
            ("t.csv", table.replace('>', step), tree),
            ("t", table.replace('>', step), tree),
        ]);
    }
    check(&[
        (
            "t.csv",
            "Income,\n  Fees,70\n  Gifts,\n    Cash,10\n    Goods,20\n  Total gifts,30\nTotal income,100\nOutlay,\n  Hall,40\nTotal outlay,40\n",
            tree,
        ),
        (
            "t.csv",
            "Item,Cost\nTotal,9\n  Tea,4\n  Jam,5\n",
            "Total(Tea=4 Jam=5)",
        ),
        (
            "t.csv",
            "Shelf,Jar,Count\nTop,Fig,1\nTop, Plum,2\nLow,Pear,3\nLow, Sloe,4\n",
            "t(Top(Fig=1 Plum=2) Low(Pear=3 Sloe=4))",
        ),
    ]);
}

#[test]
fn a_row_with_only_a_name_heads_those_below() {
    check(&[(
        "t.csv",
        "Item,Cost\nDrinks,\nTea,4\nMilk,1\nFood,\nJam,5\n",
        "t(Drinks(Tea=4 Milk=1) Food(Jam=5))",
    )]);
}

#[test]
fn a_level_column_says_how_deep_each_row_is() {
    let tree = "Lamp(Base(Screw Felt) Shade(Screw))";
    check(&[
        (
            "t.csv",
            "Name,Start,Outline Level\nLamp,2024-01-01,1\nBase,2024-01-01,2\nScrew,2024-01-01,3\nFelt,2024-01-02,3\nShade,2024-01-02,2\nScrew,2024-01-02,3\n",
            tree,
        ),
        (
            "t.csv",
            "Part\nLamp\n.Base\n..Screw\n..Felt\n.Shade\n..Screw\n",
            tree,
        ),
        (
            "t.csv",
            "Code,Title\n1,Lamp\n11,Base\n111,Screw\n119,Felt\n12,Shade\n121,Screw\n",
            tree,
        ),
        (
            "t",
            "Level\tPart\n0\tLamp\n1\tBase\n2\tScrew\n2\tFelt\n1\tShade\n2\tScrew\n",
            tree,
        ),
        (
            "t.csv",
            "Part No,Description,BOM Level\nP-10,Lamp,1\nP-11,Base,2\nP-90,Screw,3\nP-12,Felt,3\nP-13,Shade,2\nP-90,Screw,3\n",
            tree,
        ),
        (
            "t.csv",
            "Stufe;Teil\n0;Lamp\n.1;Base\n..2;Screw\n..2;Felt\n.1;Shade\n..2;Screw\n",
            tree,
        ),
        (
            "t.csv",
            "Nest,Thing\n0,Lamp\n1,Base\n2,Screw\n2,Felt\n1,Shade\n2,Screw\n",
            tree,
        ),
        (
            "t.csv",
            "Team,Name,Level\nOps,Ivo,1\nOps,Jon,2\nLab,Kit,2\nLab,Lou,3\n",
            "t(Ops(Ivo Jon) Lab(Kit Lou))",
        ),
    ]);
}

#[test]
fn numbered_rows_nest_by_their_numbers() {
    let tree = "t(Plan(Ask=1 Draw(Ink=2)) Make(Saw=3))";
    check(&[
        (
            "t.csv",
            "Step,What,Days\n1.0,Plan,3\n1.1,Ask,1\n1.2,Draw,2\n1.2.1,Ink,2\n2.0,Make,3\n2.1,Saw,3\n",
            tree,
        ),
        (
            "t.csv",
            "Task,Days\n1. Plan,\n1.1 Ask,1\n1.2 Draw,\n1.2.1 Ink,2\n2. Make,\n2.1 Saw,3\n",
            tree,
        ),
        (
            "t.csv",
            "Name,Code,Days\nPlan,A,\nMake,B,\nAsk,A.1,1\nDraw,A.2,\nSaw,B.1,3\nInk,A.2.a,2\n",
            tree,
        ),
        (
            "t.csv",
            "ID,Task\n1,Plan\n1.1,Ask\n1.9,Wait\n1.1,Tenth\n1.10.1,Below\n",
            "Plan(Ask Wait Tenth(Below))",
        ),
        (
            "t.csv",
            "Shelf,Jar,Price\nTop,Fig,1\nTop,Plum,1.5\nLow,Pear,2\nLow,Sloe,2.5\n",
            "t(Top(Fig=1 Plum=1.5) Low(Pear=2 Sloe=2.5))",
        ),
    ]);
}

#[test]
fn rows_of_totals_are_left_out_wherever_they_stand() {
    let tree = "t(Hall(Heat=7 Light=2) Yard(Gravel=4))";
    check(&[
        (
            "t.csv",
            "Site,Bill,Cost\nHall,All,9\nHall,Heat,7\nHall,Light,2\nYard,All,4\nYard,Gravel,4\n",
            tree,
        ),
        (
            "t.csv",
            "Site,Bill,Cost\nHall,Heat,7\nHall,Light,2\n,,9\nYard,Gravel,4\n,,4\n,,13\n",
            tree,
        ),
        (
            "t.csv",
            "Site,Bill,Cost\nEstate,,13\nHall,Heat,7\nHall,Light,2\nYard,Gravel,4\n",
            &format!("{tree} ! row 2: it is the sum of all other rows…"),
        ),
        (
            "t.csv",
            "Line,Cost\nHall,\n  Heat,7\n  Light,2\nTotal Hall,9\nGross Profit,9\nYard,\n  Gravel,4\nNet Income,5\n",
            tree,
        ),
        (
            "t.csv",
            "Site,Bill,Cost\nHall,Heat,7\nHall,Light,2\nHall,Subtotal,9\nYard,Gravel,4\nYard,Subtotal,4\nTotal,,13\n",
            tree,
        ),
        (
            "t.csv",
            "Site,Bill,Cost\nTotal,,13\nHall,Total,9\nHall,Heat,7\nHall,Light,2\nYard,Total,4\nYard,Gravel,4\n",
            tree,
        ),
        (
            "t.csv",
            "Site,Bill,Cost\nHall,Heat,7\n,Light,2\nHall Total,,9\nYard,Gravel,4\nYard Total,,4\nGrand Total,,13\n",
            tree,
        ),
        (
            "t.csv",
            "Ort;Posten;Betrag\nHall;Heat;7\nHall;Light;2\nHall Ergebnis;;9\nYard;Gravel;4\nSumme Yard;;4\nGesamtergebnis;;13\n",
            tree,
        ),
        (
            "t.csv",
            "場所,項目,金額\nHall,Heat,7\nHall,Light,2\nHall 集計,,9\nYard,Gravel,4\n,小計,4\n総計,,13\n",
            tree,
        ),
        (
            "t.csv",
            "Site,Bill,Cost\nHall,,9\nHall,Heat,7\nHall,Light,2\nYard,,4\nYard,Gravel,4\n,,13\n",
            tree,
        ),
    ]);
}

#[test]
fn a_name_with_total_in_it_is_a_name() {
    check(&[
        (
            "t.csv",
            "Shelf,Hat,Count,Fits\nTop,Cap,1,All\nTop,Fez,1,Some\nLow,Tam,1,All\nLow,Topi,1,All\n",
            "t(Top(Cap=1 Fez=1) Low(Tam=1 Topi=1))",
        ),
        (
            "t.csv",
            "Book,Part,Page\nMaths,Rules,Carry\nMaths,Sum,\nArt,Ink,Pens\n",
            "t(Maths(Rules(Carry) Sum) Art(Ink(Pens)))",
        ),
        (
            "t.csv",
            "Genre,Film,Seats\nAction,Speed,3\nAction,Total Recall,3\nDrama,Recall,2\nDrama,Sum,9\n",
            "t(Action(Speed=3 Total Recall=3) Drama(Recall=2 Sum=9))",
        ),
        (
            "t.csv",
            "Sector,Firm,Cap\nOil,Shell,5\nOil,Total,4\nFood,Mars,2\nFood,Arla,1\n",
            "t(Oil(Shell=5 Total=4) Food(Mars=2 Arla=1))",
        ),
        (
            "t.csv",
            "name,parent,size\nTotal,,\nTea,Total,1\nJam,Total,2\n",
            "Total(Tea=1 Jam=2)",
        ),
        (
            "t.csv",
            "id,parent,name,size\n1,,Top,\n2,1,a,1\n3,1,b,2\n4,1,Total,3\n",
            "Top(a=1 b=2 Total=3)",
        ),
    ]);
}

#[test]
fn rules_footnotes_and_repeated_headers_are_no_rows() {
    let tree = "t(Top(Fig=1 Plum=2) Low(Pear=3))";
    check(&[
        (
            "t.csv",
            "Shelf,Jar,Mass\n,,kg\nTop,Fig,1\nTop,Plum,2\nLow,Pear,3\n",
            tree,
        ),
        (
            "t.csv",
            "Where,,Figures\nShelf,Jar,Mass\nTop,Fig,1\nTop,Plum,2\nLow,Pear,3\n",
            tree,
        ),
        (
            "t.csv",
            "Shelf,Jar,Mass\nTop,Fig,some\nTop,Plum,2\nLow,Pear,3\n",
            "t(Top(Fig Plum=2) Low(Pear=3)) ! row 2: …",
        ),
        (
            "t",
            "| Shelf | Jar | Count |\n|:---|---|---:|\n| Top | Fig | 1 |\n| Top | Plum | 2 |\n| Low | Pear | 3 |\n",
            tree,
        ),
        (
            "t.csv",
            "```csv\nShelf,Jar,Jars\nTop,Fig,1\nTop,Plum,2\nShelf,Jar,Jars\nLow,Pear,3\n```\n",
            tree,
        ),
        (
            "t.csv",
            "Shelf,Jar,Count\nTop,Fig,1\nTop,Plum,2\nLow,Pear,3\n\nCounted in May\n",
            &format!("{tree} ! row 6: …notes below…"),
        ),
    ]);
}
