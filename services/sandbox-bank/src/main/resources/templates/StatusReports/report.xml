<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:{report.version}"><CstmrPmtStsRpt>
  <GrpHdr><MsgId>{report.id}</MsgId><CreDtTm>{report.time}</CreDtTm></GrpHdr>
  <OrgnlGrpInfAndSts>
    <OrgnlMsgId>{report.fileId}</OrgnlMsgId>
    <OrgnlMsgNmId>{report.fileVersion}</OrgnlMsgNmId>
    <GrpSts>{report.status}</GrpSts>
    {#if report.code}<StsRsnInf><Rsn><Cd>{report.code}</Cd></Rsn><AddtlInf>{report.words}</AddtlInf></StsRsnInf>{/if}
  </OrgnlGrpInfAndSts>
  {#for block in report.blocks}
  <OrgnlPmtInfAndSts>
    <OrgnlPmtInfId>{block.id}</OrgnlPmtInfId>
    <PmtInfSts>PART</PmtInfSts>
    {#for reject in block.rejects}
    <TxInfAndSts><OrgnlEndToEndId>{reject.endToEndId}</OrgnlEndToEndId><TxSts>RJCT</TxSts><StsRsnInf><Rsn><Cd>{reject.code}</Cd></Rsn></StsRsnInf></TxInfAndSts>
    {/for}
  </OrgnlPmtInfAndSts>
  {/for}
</CstmrPmtStsRpt></Document>
