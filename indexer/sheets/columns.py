"""The columns of a holdings list: name, MARC place, headers. See docs/reference/formats.md."""

from dataclasses import dataclass

IGNORE = "ignore"
# Besides " | ", what separates the values in a cell.
CODES, TERMS, PROSE = ";；,，、\n", ";；、，,\n", ""


@dataclass(frozen=True, slots=True)
class Column:
    """Headers are listed best first, and match in traditional characters too.

    `separators` is None for a column of one value. `standards_headers` count only in a list of
    standards. `label` opens the note that holds the value. `fixed` is a subfield always added.
    """

    name: str
    place: str
    headers: str
    separators: str | None = None
    standards_headers: str = ""
    label: str = ""
    fixed: str = ""
    of_copy: bool = False


# fmt: off
COLUMNS = {column.name: column for column in (
    Column("control_number", "001", "控制号 记录号 书目记录号 书目号 系统号 recordid bibid"),
    Column("format", "LDR", "文献类型 资料类型 资源类型 materialtype documenttype"),
    Column("title", "200a", "题名 书名 正题名 正书名 图书名称 图书题名 书刊名 书刊名称 书籍名称 "
           "刊名 期刊名称 标准名称 资料名称 文献名称 论文题目 论文题名 论文名称 篇名 中文名称 "
           "题目 标题 名称 booktitle bookname 中文书名 中文题名 书目名称 图书名 书籍名 文献题名"),
    Column("subtitle", "200e", "副题名 副书名 副标题"),
    Column("part", "200h", "分册 分册号 分辑号 卷册 卷次 册次 volume"),
    Column("part_title", "200i", "分册名 分辑名"),
    Column("other_title", "517a", "其他题名 并列题名 原书名 原作名 英文名称 英文题名 "
           "originaltitle paralleltitle 英文书名 外文书名", PROSE),
    Column("author", "701a", "作者 责任者 著者 编者 编著者 著译者 主编 第一责任者 主要责任者 "
           "其他责任者 第一作者 第二作者 authors creator editor 著作者 作者姓名 作者名 "
           "著作人 著作责任者 编著 作译者 编译者", PROSE),
    Column("translator", "702a", "译者 翻译 翻译者 translators", PROSE),
    Column("responsibility", "200f", "责任说明 statementofresponsibility", PROSE),
    Column("name_heading", "7XX", "责任者标目", PROSE),
    Column("edition", "205a", "版次 版本 版本说明"),
    Column("place", "210a", "出版地 出版地点 placeofpublication"),
    Column("publisher", "210c", "出版社 出版者 出版单位 出版机构 出版商 出版社名称 publishers "
           "出版社名 出版发行者", PROSE),
    Column("date", "210d", "出版日期 出版时间 出版年月 publicationdate pubdate published"),
    Column("year", "100a", "出版年 出版年份 出版年度 年份 publicationyear pubyear yearpublished "
           "出版年代"),
    Column("extent", "215a", "载体形态 页数 页码 pages"),
    Column("size", "215d", "尺寸 开本 dimensions"),
    Column("series", "225a", "丛书 丛书名 丛编 丛编题名 丛书项 丛编项 系列 集丛名 丛书名称",
           PROSE),
    Column("language", "101a", "语种 语言 语文 文种 正文语种 languages", CODES + "/ "),
    Column("subject", "606a", "主题 主题词 主题标目 subjects", TERMS),
    Column("keyword", "610a", "关键词 关键字 标签 keywords tags", TERMS),
    Column("summary", "330a", "摘要 提要 简介 内容简介 内容提要 abstract description"),
    Column("note", "300a", "附注 备注 说明 notes remarks comments", PROSE),
    Column("isbn", "010a", "ISBN ISBN号 书号 标准书号 国际标准书号 ISBN13 ISBN10 ISBN码 "
           "ISBN编号 ISBN号码 ISBN书号 国际书号", CODES + "/"),
    Column("wrong_isbn", "010z", "错误ISBN", CODES),
    Column("issn", "011a", "ISSN ISSN号 国际标准刊号", CODES),
    Column("standard_number", "094b", "标准号 标准编号 standardno", ";；\n",
           standards_headers="number 编号"),
    Column("other_number", "091a", "其他号码 统一书号 统一刊号 国内统一刊号 CN ISRC", ";；\n"),
    Column("clc", "690a", "分类号 中图分类号 中图法分类号 中图号 中图法 classnumber "
           "classification 中图分类 中图法分类 中图类号 图书分类号 CLC", ";；，、\n"),
    Column("ccs", "694a", "CCS CCS分类号 分类号CCS 中国标准分类号 中标分类号 中标分类", CODES),
    Column("ics", "686a", "ICS ICS分类号 分类号ICS 国际标准分类号", CODES, fixed="2ics"),
    Column("other_class", "686a", "其他分类号 科图分类号 DDC Dewey UDC", ";；\n", fixed="2other"),
    Column("status", "300a", "标准状态", standards_headers="status 状态", label="标准状态："),
    Column("issued", "300a", "发布日期", standards_headers="issued", label="发布日期："),
    Column("effective", "300a", "实施日期", standards_headers="effective", label="实施日期："),
    Column("replacement_note", "311a", "代替情况 替代情况"),
    Column("replaces", "311a", "代替标准 代替标准号", label="代替"),
    Column("issuer", "712a", "发布单位 发布机构 发布部门", TERMS, fixed="4发布"),
    Column("body", "711a", "编制单位 编写单位 编印单位 责任单位 团体责任者", ";；、\n"),
    Column("affiliation", "300a", "作者单位", label="作者单位："),
    Column("degree", "328b", "学位 学位级别 学位名称 学位类型 学位类别"),
    Column("discipline", "328c", "学科专业 专业名称 专业"),
    Column("grantor", "328e", "授予单位 学位授予单位 授予机构 培养单位"),
    Column("advisor", "702a", "导师 指导教师 指导老师 导师姓名 supervisor", PROSE, fixed="4指导"),
    Column("defended", "300a", "答辩日期 答辩时间 授予日期 学位授予日期 学位年度",
           label="学位日期："),
    Column("conference", "712a", "会议名称 会议 conferencename", fixed="4会议"),
    Column("conference_place", "300a", "会议地点", label="会议地点："),
    Column("conference_date", "300a", "会议时间 会议日期", label="会议时间："),
    Column("loan_period", "QLEp", "借阅期限 借期 外借期限 借阅期 出借期限"),
    Column("suppressed", "942n", "不公开 是否屏蔽 屏蔽 读者不可见"),
    Column("url", "856u", "网址 链接 link", "\n"),
    Column("price", "010d", "价格 定价 单价 图书价格 图书定价 图书单价", of_copy=True),
    Column("library", "905a", "馆藏单位 所属馆 收藏馆 分馆 图书馆 馆别 branch", of_copy=True),
    Column("location", "905l", "馆藏地 馆藏地点 馆藏位置 存放地点 存放位置 典藏地 书库 "
           "shelflocation 存放地 存放处 藏书地点 藏书地 典藏地点 所在位置", of_copy=True),
    Column("shelf", "905l", "书架号 书架 架号 架位 架位号 书架位置 书柜号 柜号 shelfno",
           of_copy=True),
    Column("call_number", "905s", "索书号 索取号 排架号 callno shelfmark 索书码", of_copy=True),
    Column("item_number", "905s", "种次号 书次号 著者号", of_copy=True),
    Column("barcode", "905b", "条码号 条码 条形码 条形码号 图书条码 馆藏条码 册条码号 登录号 "
           "登记号 财产号 barcodes accessionnumber 图书编号 图书条码号 馆藏号 馆藏编号 "
           "财产编号 资产编号 个别登记号", CODES + " ", of_copy=True),
    Column("copies", "905f", "复本数 复本 复本量 副本数 册数 数量 馆藏数量 馆藏册数 quantity qty "
           "册 本数 藏书量 藏书册数 库存数量 总册数", of_copy=True),
    Column("copy_note", "905n", "复本备注 单册备注 馆藏备注 册备注 itemnote", PROSE, of_copy=True),
    Column(IGNORE, "", "序号 序 行号 项次 流水号 # no id row rownumber", PROSE),
)}
# fmt: on
